#include "core/jobs/job.h"

#include "core/jobs/thread_pool.h"

#include <QCoreApplication>
#include <QEvent>
#include <QObject>

#include <cmath>
#include <condition_variable>
#include <exception>
#include <mutex>

namespace patina {

/// What the handle, the relay and the working thread share. The mutex guards all of it.
struct UntypedJob::State {
    std::mutex mutex;
    std::condition_variable ended;
    Relay* relay = nullptr; ///< Null without an owner, and once the job is cancelled.
    bool isRelayAwake = false; ///< An event is on its way to the relay, which will then read the latest state.
    bool isCancelled = false;
    bool hasEnded = false;
    float share = 0;
    std::exception_ptr error;

    /// Call it with the mutex held.
    void wakeRelay();
    bool report(float reached);
    void run(std::function<void(const Progress&)> work);
};

/// Carries a job's news to the owner's thread. As the owner's child it follows the owner to another thread, and is
/// destroyed with it. Qt drops the events of a destroyed object, so no callback can come late.
class UntypedJob::Relay : public QObject {
public:
    Relay(std::shared_ptr<State> state, JobListener listener)
        : QObject(listener.owner), m_state(std::move(state)), m_listener(std::move(listener))
    {
    }

    ~Relay() override
    {
        const std::scoped_lock lock(m_state->mutex);
        m_state->relay = nullptr;
        m_state->isCancelled = true;
    }

protected:
    void customEvent(QEvent* /*event*/) override
    {
        std::unique_lock lock(m_state->mutex);
        m_state->isRelayAwake = false;
        const bool hasEnded = m_state->hasEnded;
        const float share = m_state->share;
        lock.unlock();
        // A callback may destroy this relay, so it runs from a copy.
        const JobListener listener = m_listener;
        if (hasEnded && listener.finished)
            listener.finished();
        else if (!hasEnded && listener.progressed)
            listener.progressed(share);
    }

private:
    std::shared_ptr<State> m_state;
    JobListener m_listener;
};

void UntypedJob::State::wakeRelay()
{
    if (!relay || isRelayAwake)
        return;
    isRelayAwake = true;
    QCoreApplication::postEvent(relay, new QEvent(QEvent::User));
}

bool UntypedJob::State::report(float reached)
{
    constexpr float smallestStep = 0.001F;
    const std::scoped_lock lock(mutex);
    if (std::abs(reached - share) >= smallestStep) {
        share = reached;
        wakeRelay();
    }
    return !isCancelled && !isPoolDraining();
}

void UntypedJob::State::run(std::function<void(const Progress&)> work)
{
    std::exception_ptr thrown;
    try {
        const Progress proceeds = [this](float reached) { return report(reached); };
        reportProgress(proceeds, 0);
        work(proceeds);
    } catch (...) {
        thrown = std::current_exception();
    }
    work = nullptr;
    const std::scoped_lock lock(mutex);
    error = std::move(thrown);
    hasEnded = true;
    wakeRelay();
    ended.notify_all();
}

UntypedJob::UntypedJob(std::function<void(const Progress&)> work, JobListener listener)
    : m_state(std::make_shared<State>())
{
    Q_ASSERT_X(listener.owner || (!listener.finished && !listener.progressed), "Job", "callbacks need an owner");
    if (listener.owner)
        m_state->relay = new Relay(m_state, std::move(listener));
    startInPool([state = m_state, work = std::move(work)]() mutable { state->run(std::move(work)); });
}

UntypedJob& UntypedJob::operator=(UntypedJob&& other) noexcept
{
    UntypedJob replaced(std::move(other));
    std::swap(m_state, replaced.m_state);
    return *this;
}

UntypedJob::~UntypedJob()
{
    if (!m_state)
        return;
    std::unique_lock lock(m_state->mutex);
    m_state->isCancelled = true;
    const Relay* const relay = m_state->relay;
    lock.unlock();
    delete relay;
}

bool UntypedJob::waitFor(std::chrono::milliseconds time) const
{
    if (!m_state)
        return true;
    std::unique_lock lock(m_state->mutex);
    // Even a wait of no time would sleep for a moment.
    if (time <= std::chrono::milliseconds::zero())
        return m_state->hasEnded;
    return m_state->ended.wait_for(lock, time, [this] { return m_state->hasEnded; });
}

void UntypedJob::wait() const
{
    if (!m_state)
        return;
    std::unique_lock lock(m_state->mutex);
    m_state->ended.wait(lock, [this] { return m_state->hasEnded; });
}

void UntypedJob::rethrowError() const
{
    Q_ASSERT_X(m_state, "Job", "an empty job has no result");
    if (m_state->error)
        std::rethrow_exception(m_state->error);
}

} // namespace patina
