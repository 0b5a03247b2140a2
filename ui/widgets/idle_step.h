#pragma once

#include <QObject>

#include <functional>

namespace patina {

/// One step of some work that is done between the window's events. All such steps take turns, and the window gets a
/// turn between any two. With a timer each they would come together, and keep it waiting for their sum.
class IdleStep : public QObject {
public:
    explicit IdleStep(std::function<void()> step) : m_step(std::move(step)) {}

    /// Has it run once, soon. It may ask again itself.
    void request();

private:
    class Queue;

    std::function<void()> m_step;
    bool m_isRequested = false;
};

} // namespace patina
