#pragma once

#include "core/base/progress.h"

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>

class QObject;

namespace patina {

/// Who hears about a job. The callbacks run in the event loop of the owner's thread. They never run after the job is
/// cancelled, its result is taken, or its owner is destroyed.
struct JobListener {
    QObject* owner = nullptr;
    /// Job::take() now returns at once. The callback may replace or destroy the Job.
    std::function<void()> finished = {};
    /// Gets the share of the work that is done, from 0 to 1. Small steps are left out.
    std::function<void(float)> progressed = {};
};

/// The part of a Job that does not depend on the type of its result.
class UntypedJob {
public:
    UntypedJob() = default;
    UntypedJob(std::function<void(const Progress&)> work, JobListener listener);
    UntypedJob(UntypedJob&& other) noexcept = default;
    UntypedJob& operator=(UntypedJob&& other) noexcept;
    ~UntypedJob();

    bool isEmpty() const { return !m_state; }
    bool waitFor(std::chrono::milliseconds time) const;
    void wait() const;
    /// Call it after wait().
    void rethrowError() const;

private:
    struct State;
    class Relay;

    std::shared_ptr<State> m_state;
};

/// Work that runs in the background and gives a T.
///
/// Destroying or replacing the Job, or destroying its owner, cancels it. Cancelling does not wait: the work's Progress
/// returns false from then on, and the work runs until it notices. So the work must own all that it touches, unless the
/// Job is waited for. Use a Job from one thread at a time; with an owner, from the owner's thread.
template <typename T> class Job {
public:
    /// An empty job.
    Job() = default;

    /// Starts `work` at once, for a caller that polls isRunning() or waits in take().
    explicit Job(std::function<T(const Progress&)> work) : Job(std::move(work), {}) {}

    /// Starts `work` at once.
    Job(std::function<T(const Progress&)> work, JobListener listener)
        : m_result(std::make_shared<std::optional<Result>>()),
          m_job(
              [work = std::move(work), result = m_result](const Progress& proceeds) {
                  if constexpr (std::is_void_v<T>)
                      work(proceeds);
                  else
                      result->emplace(work(proceeds));
              },
              std::move(listener))
    {
    }

    /// Whether it was never started, is cancelled, or its result was taken.
    bool isEmpty() const { return m_job.isEmpty(); }
    bool isRunning() const { return !waitFor({}); }
    /// Leaves the job empty.
    void cancel() { *this = {}; }

    /// Blocks until the work has ended and freed what it captured. It handles no events.
    void wait() const { m_job.wait(); }
    /// The same for a limited time. Returns whether the work has ended.
    bool waitFor(std::chrono::milliseconds time) const { return m_job.waitFor(time); }

    /// Waits, and returns the result or throws what the work threw. The job must not be empty, and is empty afterwards.
    T take()
    {
        const Job taken = std::exchange(*this, {});
        taken.wait();
        taken.m_job.rethrowError();
        if constexpr (!std::is_void_v<T>)
            return std::move(*taken.m_result).value(); // NOLINT(bugprone-unchecked-optional-access)
    }

private:
    using Result = std::conditional_t<std::is_void_v<T>, std::monostate, T>;

    std::shared_ptr<std::optional<Result>> m_result;
    UntypedJob m_job;
};

} // namespace patina
