#include "core/jobs/thread_pool.h"

#include <QCoreApplication>
#include <QThreadPool>

#include <atomic>
#include <condition_variable>
#include <deque>
#include <limits>
#include <mutex>
#include <utility>

namespace patina {
namespace {

class ThreadPool {
public:
    static ThreadPool& instance()
    {
        static ThreadPool pool;
        return pool;
    }

    void start(std::function<void()> task)
    {
        {
            const std::scoped_lock lock(m_mutex);
            m_tasks.push_back(std::move(task));
            ++m_unfinishedCount;
        }
        m_threads.start([] { instance().runTask(); });
    }

    void drain()
    {
        m_isDraining = true;
        std::unique_lock lock(m_mutex);
        m_idle.wait(lock, [this] { return m_unfinishedCount == 0; });
        lock.unlock();
        m_threads.waitForDone();
        m_isDraining = false;
    }

    bool isDraining() const { return m_isDraining; }

private:
    ThreadPool()
    {
        m_threads.setMaxThreadCount(std::numeric_limits<int>::max());
        // An idle thread soon ends, because the allocator keeps some of the memory that a living thread has freed.
        constexpr int idleMilliseconds = 1000;
        m_threads.setExpiryTimeout(idleMilliseconds);
        // No job may outlive the application, whose plug-ins it may be using.
        qAddPostRoutine(drainPool);
    }

    void runTask()
    {
        std::unique_lock lock(m_mutex);
        std::function<void()> task = std::move(m_tasks.front());
        m_tasks.pop_front();
        lock.unlock();
        task();
        task = nullptr;
        lock.lock();
        if (--m_unfinishedCount == 0)
            m_idle.notify_all();
    }

    // Tasks are handed over and counted under this mutex and not by Qt, because the thread sanitizer cannot see Qt's
    // locks.
    std::mutex m_mutex;
    std::deque<std::function<void()>> m_tasks;
    int m_unfinishedCount = 0;
    std::condition_variable m_idle;
    std::atomic<bool> m_isDraining = false;
    QThreadPool m_threads;
};

} // namespace

void startInPool(std::function<void()> task)
{
    ThreadPool::instance().start(std::move(task));
}

void freeInPool(std::shared_ptr<const void> object)
{
    if (!object)
        return;
    startInPool([held = std::move(object)]() mutable { held.reset(); });
}

void drainPool()
{
    ThreadPool::instance().drain();
}

bool isPoolDraining()
{
    return ThreadPool::instance().isDraining();
}

} // namespace patina
