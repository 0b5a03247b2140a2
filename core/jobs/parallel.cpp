#include "core/jobs/parallel.h"

#include "core/jobs/thread_pool.h"

#include <QThread>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <utility>
#include <vector>

namespace patina {
namespace {

/// One call of inParallel. It lives on the caller's stack, so the caller waits until no other thread is in it.
struct ParallelLoop {
    std::size_t count;
    std::size_t grain;
    const std::function<void(std::size_t, std::size_t)>& work;
    const ParallelLoop* outer; ///< The loop whose chunk started this loop, or null.
    std::atomic<std::size_t> next = 0; ///< The start of the first chunk that no thread has taken.
    // The scheduler's mutex guards these two.
    int threadCount = 0;
    std::exception_ptr error = nullptr;

    bool isNestedIn(const ParallelLoop& other) const { return outer && (outer == &other || outer->isNestedIn(other)); }
};

/// Shares the cores among all loops, after the design of pbrt-v4. A helper is a thread of the pool that works on any
/// loop with chunks left. There is at most one helper for each core but the first, however many loops run.
class LoopScheduler {
public:
    static LoopScheduler& instance()
    {
        // It is never destroyed, because a helper may still be leaving when the program ends.
        static auto* const scheduler = new LoopScheduler;
        return *scheduler;
    }

    void run(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work)
    {
        ParallelLoop loop{count, grain, work, innermostLoop()};
        std::unique_lock lock(m_mutex);
        // No helper can look at the list before the lock is released, and by then the loop is in it.
        for (std::size_t wanted = (count - 1) / grain; wanted > 0 && m_helperCount < m_maxHelpers; --wanted) {
            startInPool([this] { help(); });
            ++m_helperCount;
        }
        m_open.push_back(&loop);
        m_changed.notify_all();
        workOn(loop, lock);

        // While other threads finish their chunks, the caller helps with the loops inside those. It takes no other
        // loop, as that might hold up the window, or need a lock that the caller holds.
        while (loop.threadCount > 0) {
            const auto nested = std::ranges::find_if(m_open, [&](auto* open) { return open->isNestedIn(loop); });
            if (nested != m_open.end())
                workOn(**nested, lock);
            else
                m_changed.wait(lock);
        }
        if (loop.error)
            std::rethrow_exception(loop.error);
    }

private:
    /// The loop whose chunk the calling thread is running, or null.
    static const ParallelLoop*& innermostLoop()
    {
        thread_local const ParallelLoop* loop = nullptr;
        return loop;
    }

    void help()
    {
        std::unique_lock lock(m_mutex);
        while (!m_open.empty())
            workOn(*m_open.back(), lock);
        --m_helperCount;
    }

    /// Runs chunks until none is left to take. The lock is released meanwhile.
    void workOn(ParallelLoop& loop, std::unique_lock<std::mutex>& lock)
    {
        ++loop.threadCount;
        lock.unlock();
        const ParallelLoop* const previous = std::exchange(innermostLoop(), &loop);
        std::exception_ptr error;
        try {
            for (std::size_t begin = loop.next.fetch_add(loop.grain); begin < loop.count;
                 begin = loop.next.fetch_add(loop.grain))
                loop.work(begin, std::min(begin + loop.grain, loop.count));
        } catch (...) {
            error = std::current_exception();
            loop.next = loop.count;
        }
        innermostLoop() = previous;
        lock.lock();
        if (!loop.error)
            loop.error = std::move(error);
        std::erase(m_open, &loop);
        if (--loop.threadCount == 0)
            m_changed.notify_all();
    }

    const int m_maxHelpers = QThread::idealThreadCount() - 1;
    std::mutex m_mutex;
    std::condition_variable m_changed; ///< A loop has opened, or its last thread has left it.
    std::vector<ParallelLoop*> m_open; ///< The loops that may have chunks left, the newest last.
    int m_helperCount = 0;
};

} // namespace

void inParallel(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work)
{
    if (count <= grain)
        work(0, count);
    else
        LoopScheduler::instance().run(count, grain, work);
}

void inParallel(std::size_t count, std::size_t grain, const Progress& proceeds,
                const std::function<void(std::size_t, std::size_t)>& work)
{
    std::mutex reporting;
    std::size_t done = 0;
    inParallel(count, grain, [&](std::size_t begin, std::size_t end) {
        work(begin, end);
        const std::scoped_lock lock(reporting);
        done += end - begin;
        reportProgress(proceeds, count > 0 ? static_cast<double>(done) / static_cast<double>(count) : 1);
    });
}

void eachInParallel(std::size_t count, const Progress& proceeds, const std::function<void(std::size_t)>& work)
{
    inParallel(count, 1, proceeds, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index)
            work(index);
    });
}

} // namespace patina
