#include "core/geometry/box_tree.h"

#include <algorithm>

namespace patina {

BoxTree::BoxTree(const std::vector<Box>& boxes)
{
    for (std::uint32_t i = 0; i < boxes.size(); ++i) {
        // A box that is empty or contains NaN touches nothing, and cannot be sorted.
        if (boxes[i].touches(boxes[i]))
            m_entries.push_back({boxes[i], {}, i});
    }
    build(0, m_entries.size());
}

void BoxTree::build(std::size_t begin, std::size_t end)
{
    if (begin == end)
        return;
    Box whole;
    Box corners;
    for (std::size_t i = begin; i < end; ++i) {
        whole.add(m_entries[i].own);
        corners.add(m_entries[i].own.low);
    }
    const glm::vec3 spread = corners.size();
    const int axis = spread.x >= std::max(spread.y, spread.z) ? 0 : spread.y >= spread.z ? 1 : 2;
    const auto at = [this](std::size_t i) { return m_entries.begin() + static_cast<std::ptrdiff_t>(i); };
    const std::size_t middle = (begin + end) / 2;
    std::ranges::nth_element(at(begin), at(middle), at(end), {},
                             [axis](const Entry& entry) { return entry.own.low[axis]; });
    m_entries[middle].subtree = whole;
    build(begin, middle);
    build(middle + 1, end);
}

std::vector<std::uint32_t> BoxTree::touching(const Box& box) const
{
    std::vector<std::uint32_t> found;
    const auto note = [&](std::uint32_t index) {
        found.push_back(index);
        return false;
    };
    hasAny([&](const Box& other) { return other.touches(box); }, note);
    std::ranges::sort(found);
    return found;
}

} // namespace patina
