#pragma once

#include "core/jobs/job.h"

#include <QDeadlineTimer>
#include <QEventLoop>
#include <QString>

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

class QProgressBar;
class QProgressDialog;
class QWidget;

namespace patina {

/// Has the user wait for long work, which they can cancel. The modal dialog opens only if the work is not done within
/// a moment, and stays open until this object is destroyed.
class ProgressDialog {
public:
    ProgressDialog(QWidget* window, QString text);
    ~ProgressDialog();

    /// Runs `work(progress)` as a Job, and throws what it throws. Returns its result in a std::optional, or true if it
    /// has none. If the user cancels, this returns nothing or false at once, so the work must own all that it touches.
    template <typename Work> auto run(Work work)
    {
        using Result = std::invoke_result_t<Work, const Progress&>;
        Job<Result> job(std::move(work), listener());
        const bool hasEnded = job.waitFor(timeBeforeOpening) || waitForEnd();
        if constexpr (std::is_void_v<Result>) {
            if (hasEnded)
                job.take();
            return hasEnded;
        } else {
            return hasEnded ? std::optional(job.take()) : std::nullopt;
        }
    }

    /// For work that must stay on the window's thread, such as copying a scene for a job. Calls `slice` between events
    /// until it returns true, and throws what it throws. Returns false if the user cancels.
    bool runInSlices(const std::function<bool(QDeadlineTimer)>& slice);

private:
    static constexpr std::chrono::milliseconds timeBeforeOpening{50};

    JobListener listener();
    void open();
    /// Handles events until end() is called. Returns false if the user cancels first.
    bool waitForEnd();
    void end();

    QWidget* m_window;
    QString m_text;
    QEventLoop m_loop;
    std::unique_ptr<QProgressDialog> m_dialog;
    QProgressBar* m_bar = nullptr;
    bool m_hasEnded = false;
};

} // namespace patina
