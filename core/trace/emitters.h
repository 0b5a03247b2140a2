#pragma once

#include "core/trace/distribution.h"
#include "core/trace/shading/surface_point.h"

namespace patina {

/// The glowing triangles of physical materials, which rays are aimed at. Phong and unlit shapes are never brighter than
/// white, so rays that meet them by chance are enough.
class Emitters {
public:
    struct Sample {
        RayHit hit;
        glm::vec3 position;
    };

    explicit Emitters(std::span<const TracedItem> items);

    bool isEmpty() const { return m_triangles.total() <= 0; }
    /// `choice` picks the triangle, and `place` the point on it.
    Sample sample(float choice, glm::vec2 place) const;
    /// The density over directions with which `sample` finds a hit, seen from a distance. It is 0 for other shapes.
    float densityOf(const RayHit& hit, const SurfacePoint& point, float distance) const;

private:
    void add(std::uint32_t index);

    std::span<const TracedItem> m_items;
    Distribution m_triangles; ///< By their power.
    std::vector<std::uint32_t> m_firstTriangles; ///< For each item, or `nowhere`.
    std::vector<std::uint32_t> m_itemOfTriangle;
};

} // namespace patina
