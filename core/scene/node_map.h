#pragma once

#include <tsl/robin_map.h>
#include <tsl/robin_set.h>

#include <cstdint>

namespace patina {

class Node;

/// Addresses share their low bits, by which a table with open addressing would sort them.
struct AddressHash {
    std::size_t operator()(const void* address) const
    {
        return static_cast<std::size_t>(
            (reinterpret_cast<std::uintptr_t>(address) * std::uint64_t{0x9E3779B97F4A7C15}) >> 32);
    }
};

// For tables that may hold all of a scene. An insertion moves their entries, so keep no reference to one.
using NodeSet = tsl::robin_set<const Node*, AddressHash>;
template <typename T> using NodeMap = tsl::robin_map<const Node*, T, AddressHash>;

} // namespace patina
