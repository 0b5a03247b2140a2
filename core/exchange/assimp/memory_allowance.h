#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace patina {

/// Limits the process's memory to what the opened files can account for, because many of Assimp's readers allocate
/// whatever a count in the file asks for. The limit lasts as long as this object. It has no effect in a process with no
/// memory limit of its own.
class MemoryAllowance {
public:
    MemoryAllowance();
    ~MemoryAllowance();
    MemoryAllowance(const MemoryAllowance&) = delete;
    MemoryAllowance& operator=(const MemoryAllowance&) = delete;

    void addFile(std::size_t bytes);

private:
    std::optional<std::uint64_t> m_ownLimit;
    std::uint64_t m_allowed = std::uint64_t{512} << 20;
};

} // namespace patina
