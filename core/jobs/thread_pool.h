#pragma once

#include <functional>
#include <memory>

// The one pool of threads, which jobs and parallel loops share. Other code uses Job and inParallel.
//
// The pool grows when all its threads are busy, so a job that blocks on a download or a process delays nothing else.
// That is why it is Qt's pool and not oneTBB's, which does not promise that a task starts while other tasks block.

namespace patina {

/// Starts `task` at once on a thread of the pool. It must not throw. What it has captured is freed on that thread.
void startInPool(std::function<void()> task);

/// Drops the reference on a thread of the pool, for an object that takes long to free.
void freeInPool(std::shared_ptr<const void> object);

/// Cancels all jobs, waits for them, and ends the pool's threads. The application's destructor calls this.
void drainPool();
bool isPoolDraining();

} // namespace patina
