#pragma once

#include <cstddef>
#include <functional>

namespace patina {

/// Calls `work(begin, end)` for runs of `grain` of the numbers below `count`, on all cores if there are several runs.
/// It returns when all are done, and passes on an exception.
void inParallel(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work);

} // namespace patina
