#include "ui/shell/application.h"

#include "ui/workspace/workspace.h"

namespace patina {

bool Application::notify(QObject* receiver, QEvent* event)
{
    try {
        return QApplication::notify(receiver, event);
    } catch (const std::exception&) {
        emit failed(failureOf([] { throw; }).value_or(QString()));
        return true;
    }
}

} // namespace patina
