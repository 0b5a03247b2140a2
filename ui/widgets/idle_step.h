#pragma once

#include <QObject>

#include <chrono>
#include <functional>

namespace patina {

/// How long one step of work on the window's thread may take.
inline constexpr std::chrono::milliseconds workSlice(12);

/// One step of work that must stay on the window's thread, and so cannot be a Job. All such steps take turns, and the
/// window handles its events between any two. With a timer each, they would all run in one turn and block the window.
class IdleStep : public QObject {
public:
    explicit IdleStep(std::function<void()> step) : m_step(std::move(step)) {}

    /// Runs the step once, soon. The step may request itself again.
    void request();

private:
    class Queue;

    std::function<void()> m_step;
    bool m_isRequested = false;
};

} // namespace patina
