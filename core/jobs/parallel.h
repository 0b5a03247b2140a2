#pragma once

#include "core/base/progress.h"

#include <cstddef>
#include <functional>

namespace patina {

/// Splits the numbers below `count` into chunks of `grain`, and calls `work(begin, end)` for each chunk. The calling
/// thread works too, and idle cores help it. Loops may be nested, and may run inside a Job.
/// Returns when all chunks are done. If one throws, no more are started, and the exception is thrown here.
void inParallel(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work);
/// Also reports the share of the numbers that is done, from one thread at a time. Throws Cancelled.
void inParallel(std::size_t count, std::size_t grain, const Progress& proceeds,
                const std::function<void(std::size_t, std::size_t)>& work);
/// Calls `work(index)` for each number below `count`, for tasks that are each long. Throws Cancelled.
void eachInParallel(std::size_t count, const Progress& proceeds, const std::function<void(std::size_t)>& work);

} // namespace patina
