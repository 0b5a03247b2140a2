#pragma once

#include <tsl/robin_map.h>
#include <tsl/robin_set.h>

#include <cstdint>

namespace patina {

class Node;

/// Mixes an address's bits, because addresses share their low bits, and an open-addressing table would cluster on
/// those.
struct AddressHash {
    std::size_t operator()(const void* address) const
    {
        return static_cast<std::size_t>(
            (reinterpret_cast<std::uintptr_t>(address) * std::uint64_t{0x9E3779B97F4A7C15}) >> 32);
    }
};

// Hash tables for as many nodes as a whole scene. An insertion moves their entries, so keep no reference to an entry.
using NodeSet = tsl::robin_set<const Node*, AddressHash>;
template <typename T> using NodeMap = tsl::robin_map<const Node*, T, AddressHash>;

} // namespace patina
