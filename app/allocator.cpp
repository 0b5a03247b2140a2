#include "app/allocator.h"

#include "core/jobs/thread_pool.h"

#ifdef PATINA_HAS_MIMALLOC
#include <mimalloc.h>
#endif

namespace patina {

void preferSpeedToMemory()
{
#ifdef PATINA_HAS_MIMALLOC
    mi_option_enable(mi_option_large_os_pages);
#endif
}

void preferMemoryToSpeed()
{
#ifdef PATINA_HAS_MIMALLOC
    mi_option_disable(mi_option_large_os_pages);
#endif
}

void returnFreedMemory()
{
#ifdef PATINA_HAS_MIMALLOC
    // mimalloc collects only from the calling thread and from threads that have ended.
    drainPool();
    mi_collect(true);
#endif
}

} // namespace patina
