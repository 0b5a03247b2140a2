#include "core/exchange/assimp/memory_allowance.h"

#include <sys/resource.h>

#include <algorithm>

namespace patina {
namespace {

rlimit dataLimit()
{
    rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_DATA, &limit);
    return limit;
}

void setDataLimit(rlim_t bytes)
{
    const rlimit limit{bytes, dataLimit().rlim_max};
    setrlimit(RLIMIT_DATA, &limit);
}

} // namespace

MemoryAllowance::MemoryAllowance() : m_ownLimit(dataLimit().rlim_cur)
{
    addFile(0);
}

MemoryAllowance::~MemoryAllowance()
{
    setDataLimit(m_ownLimit);
}

void MemoryAllowance::addFile(std::size_t bytes)
{
    // A file may be compressed, and Assimp's own lists are many times its size.
    constexpr std::uint64_t perByte = 200;
    m_allowed += perByte * bytes;
    if (m_ownLimit != RLIM_INFINITY)
        setDataLimit(std::min(m_ownLimit, m_allowed));
}

} // namespace patina
