#pragma once

#include "core/base/progress.h"

#include <glm/glm.hpp>

#include <cstdint>
#include <vector>

namespace patina {

/// A piece of a mesh that lies flat, with no triangle over another.
struct Chart {
    std::vector<std::uint32_t> triangles; ///< Their numbers in the mesh.
    std::vector<std::uint32_t> corners; ///< Three indices into `points` for each triangle.
    /// They run from 0 to `size`, in the mesh's units, until the chart is packed. Then they are in texels.
    std::vector<glm::vec2> points;
    glm::vec2 size{0};

    float area() const;
    void scale(float factor);
};

struct UnwrappedMesh {
    /// An edge along which the mesh was cut. Each side is named by the position among the mesh's indices where the edge
    /// starts on that side.
    struct Seam {
        std::uint32_t one;
        std::uint32_t other;
    };

    std::vector<Chart> charts; ///< Each triangle is in exactly one.
    std::vector<Seam> seams;
};

/// Cuts any triangles into charts, and flattens those. If `scales` is not empty, it says for each triangle how large
/// its chart is to be, as a share of its true size. Throws Cancelled.
UnwrappedMesh unwrapped(const std::vector<glm::vec3>& positions, const std::vector<std::uint32_t>& indices,
                        const std::vector<float>& scales = {}, const Progress& proceeds = {});

} // namespace patina
