#pragma once

#include "core/geometry/box.h"

#include <cstdint>
#include <vector>

namespace patina {

/// A bounding volume hierarchy, which finds the boxes that touch another box.
class BoxTree {
public:
    explicit BoxTree(const std::vector<Box>& boxes);

    /// Returns the indices of the boxes that touch `box`, in order.
    std::vector<std::uint32_t> touching(const Box& box) const;
    /// Whether any box passes `touches` and its index passes `wanted`. If a box passes `touches`, any box around it
    /// must pass too.
    template <typename Touches, typename Wanted> bool hasAny(const Touches& touches, const Wanted& wanted) const
    {
        return search(0, m_entries.size(), touches, wanted);
    }

private:
    /// The middle entry of a range is the root of its subtree.
    struct Entry {
        Box own;
        Box subtree;
        std::uint32_t index;
    };

    void build(std::size_t begin, std::size_t end);

    template <typename Touches, typename Wanted>
    bool search(std::size_t begin, std::size_t end, const Touches& touches, const Wanted& wanted) const
    {
        const std::size_t middle = (begin + end) / 2;
        if (begin == end || !touches(m_entries[middle].subtree))
            return false;
        return (touches(m_entries[middle].own) && wanted(m_entries[middle].index)) ||
               search(begin, middle, touches, wanted) || search(middle + 1, end, touches, wanted);
    }

    std::vector<Entry> m_entries;
};

} // namespace patina
