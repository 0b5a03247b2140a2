#include "ui/workspace/lost_parts.h"

#include "core/base/translation.h"
#include "ui/workspace/workspace.h"

namespace patina {

void tellOfLostParts(Workspace& workspace, const QStringList& lost)
{
    if (!lost.empty())
        emit workspace.noticePosted(
            {"losses", tr("This kind of material has no place for: %1. Undo brings that back.").arg(lost.join(", "))});
}

} // namespace patina
