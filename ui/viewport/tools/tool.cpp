#include "ui/viewport/tools/tool.h"

#include "core/base/assign.h"

namespace patina {

void Tool::setActive(bool active)
{
    if (!setIfChanged(m_isActive, active))
        return;
    if (active)
        activated();
    else
        deactivated();
    emit activeChanged(active);
}

void Tool::setCursor(const QCursor& cursor)
{
    if (setIfChanged(m_cursor, cursor))
        emit cursorChanged();
}

} // namespace patina
