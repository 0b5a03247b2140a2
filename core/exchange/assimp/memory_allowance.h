#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace patina {

/// Many of Assimp's readers fill as much memory as a count in the file asks for. While this lasts, the process may have
/// only what the files that have been opened can account for. It does nothing in a process with no limit of its own.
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
