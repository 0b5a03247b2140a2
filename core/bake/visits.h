#pragma once

#include "core/trace/visibility.h"

namespace patina {

/// How much of each face a visitor could see. Rays wander through the scene from its viewpoints, and are counted where
/// they land. The outside of a closed room and the inside of a body get next to none.
class Visits {
public:
    /// If `outside` is not empty, rays also come from all around that box.
    Visits(const Visibility& visibility, std::span<const glm::vec3> eyes, const Box& outside);

    std::uint32_t hitsOn(std::uint32_t item, bool isBack) const { return m_itemHits[item][isBack ? 1 : 0]; }
    std::uint32_t hitsOn(std::uint32_t item, std::uint32_t triangle, bool isBack) const;
    /// The hits on a unit of area, at a place that a visitor typically sees.
    float usualDensity() const { return m_usualDensity; }
    /// The distance within which two thirds of the rays from the surfaces in view meet another. It is endless if more
    /// than a third leave the scene.
    float usualGap() const { return m_usualGap; }

private:
    std::vector<std::array<std::uint32_t, 2>> m_itemHits;
    std::vector<std::uint64_t> m_hits; ///< Sorted keys of an item, a triangle and a side.
    float m_usualDensity = 0;
    float m_usualGap = Bvh::endless;
};

/// Directions that are spread evenly over the sphere, in any run of numbers from 0.
glm::vec3 directionNumber(std::uint32_t number);

} // namespace patina
