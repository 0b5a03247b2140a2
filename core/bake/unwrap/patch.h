#pragma once

#include <glm/glm.hpp>

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace patina {

/// Triangles that know their neighbours. Corner 3t + i of triangle t also stands for the edge that starts there.
struct Patch {
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    /// Joins the triangles along each edge that exactly two of them share, in opposite directions. Points at one
    /// position count as one point.
    static Patch of(const std::vector<glm::vec3>& positions, const std::vector<std::uint32_t>& indices);
    static std::uint32_t nextCorner(std::uint32_t corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }

    std::vector<glm::vec3> points;
    std::vector<std::uint32_t> corners; ///< Indices into `points`.
    std::vector<std::uint32_t> opposite; ///< The same edge in the neighbouring triangle, or `none`.
    std::vector<std::uint32_t> sources; ///< The number that each triangle has in the mesh.

    std::uint32_t triangleCount() const { return static_cast<std::uint32_t>(sources.size()); }
    glm::dvec3 pointAt(std::uint32_t corner) const { return points[corners[corner]]; }
    /// The normal of a triangle, with a length of twice its area.
    glm::dvec3 areaVectorOf(std::uint32_t triangle) const;

    template <typename Visit> void forEachNeighbor(std::uint32_t triangle, const Visit& visit) const
    {
        for (std::uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
            if (opposite[edge] != none)
                visit(opposite[edge] / 3);
        }
    }

    /// Cuts the patch into connected pieces whose triangles have one label. Triangles labelled `none` are left out.
    std::vector<Patch> cut(std::span<const std::uint32_t> labels) const;
};

} // namespace patina
