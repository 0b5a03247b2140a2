#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace patina {

/// Triangles that fill some flat contours, counter-clockwise about the normal.
struct Tessellation {
    /// A point where contours cross.
    struct Crossing {
        glm::vec3 position;
        std::uint32_t nearest; ///< The input point that contributes most to the crossing.
    };

    /// Indices into the input points, and past their end into `crossings`.
    std::vector<std::uint32_t> indices;
    std::vector<Crossing> crossings;
};

/// Each contour ends at one of `contourEnds`. Areas with a non-zero winding number are filled.
Tessellation tessellate(std::span<const glm::vec3> points, std::span<const std::size_t> contourEnds, glm::vec3 normal);

} // namespace patina
