#pragma once

#include <cstdint>
#include <string_view>

namespace patina {

/// 64-bit FNV-1a. The compiler computes it for a literal, so a switch can select by a word.
constexpr std::uint64_t hashOf(std::string_view word)
{
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char c : word)
        hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
    return hash;
}

} // namespace patina
