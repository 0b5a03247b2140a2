#include "core/exchange/assimp/memory_allowance.h"

#include "core/platform/process.h"

#include <algorithm>

namespace patina {

MemoryAllowance::MemoryAllowance() : m_ownLimit(memoryLimit())
{
    addFile(0);
}

MemoryAllowance::~MemoryAllowance()
{
    if (m_ownLimit)
        setMemoryLimit(*m_ownLimit);
}

void MemoryAllowance::addFile(std::size_t bytes)
{
    // A file may be compressed, and Assimp's own lists are many times its size.
    constexpr std::uint64_t perByte = 200;
    m_allowed += perByte * bytes;
    if (m_ownLimit)
        setMemoryLimit(std::min(*m_ownLimit, m_allowed));
}

} // namespace patina
