#include "ui/widgets/idle_step.h"

#include <QCoreApplication>
#include <QPointer>
#include <QTimer>

#include <deque>
#include <utility>

namespace patina {

/// The steps that wait for their turn. There is one queue, which is a child of the application.
class IdleStep::Queue : public QObject {
public:
    static Queue& ofApplication()
    {
        QCoreApplication* application = QCoreApplication::instance();
        auto* found = application->findChild<QObject*>(name, Qt::FindDirectChildrenOnly);
        return found ? static_cast<Queue&>(*found) : *new Queue(application);
    }

    void add(IdleStep& step)
    {
        m_waiting.emplace_back(&step);
        // The caller has just used a turn of the event loop, so the next turn is left to the window.
        m_isWindowsTurn = false;
        m_turns.start();
    }

private:
    static constexpr auto name = "idle steps";

    explicit Queue(QObject* parent) : QObject(parent)
    {
        setObjectName(name);
        m_turns.setSingleShot(true);
        m_turns.callOnTimeout(this, &Queue::takeTurn);
    }

    void takeTurn()
    {
        if (m_waiting.empty())
            return;
        m_turns.start();
        m_isWindowsTurn = !m_isWindowsTurn;
        if (m_isWindowsTurn)
            return;
        const QPointer<IdleStep> next = m_waiting.front();
        m_waiting.pop_front();
        if (next) {
            next->m_isRequested = false;
            next->m_step();
        }
    }

    QTimer m_turns;
    std::deque<QPointer<IdleStep>> m_waiting;
    bool m_isWindowsTurn = false;
};

void IdleStep::request()
{
    if (!std::exchange(m_isRequested, true))
        Queue::ofApplication().add(*this);
}

} // namespace patina
