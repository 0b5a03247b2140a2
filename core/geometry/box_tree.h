#pragma once

#include "core/geometry/box.h"

#include <cstdint>
#include <vector>

namespace patina {

/// A bounding volume hierarchy, which finds those of many boxes that touch another.
class BoxTree {
public:
    explicit BoxTree(const std::vector<Box>& boxes);

    /// Their indices, in order.
    std::vector<std::uint32_t> touching(const Box& box) const;

private:
    /// The middle entry of a range is the root of its subtree.
    struct Entry {
        Box own;
        Box subtree;
        std::uint32_t index;
    };

    void build(std::size_t begin, std::size_t end);
    void find(std::size_t begin, std::size_t end, const Box& box, std::vector<std::uint32_t>& found) const;

    std::vector<Entry> m_entries;
};

} // namespace patina
