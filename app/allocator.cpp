#include "app/allocator.h"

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
    mi_collect(true);
#endif
}

} // namespace patina
