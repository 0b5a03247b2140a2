#include "core/base/parallel.h"

#include <QThread>

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace patina {

void inParallel(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work)
{
    if (count <= grain) {
        work(0, count);
        return;
    }
    std::atomic<std::size_t> next = 0;
    const auto takeRuns = [&] {
        for (std::size_t begin = next.fetch_add(grain); begin < count; begin = next.fetch_add(grain))
            work(begin, std::min(begin + grain, count));
    };
    // Threads of its own, and no pool's: a caller may itself be in a pool that is full.
    std::vector<std::future<void>> helpers(std::min<std::size_t>(QThread::idealThreadCount() - 1, count / grain));
    for (std::future<void>& helper : helpers)
        helper = std::async(std::launch::async, takeRuns);
    takeRuns();
    for (std::future<void>& helper : helpers)
        helper.get();
}

} // namespace patina
