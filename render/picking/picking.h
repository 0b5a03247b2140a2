#pragma once

#include "core/jobs/job.h"
#include "render/batching/draw_list.h"

namespace patina {

struct Hit {
    const DrawItem* item;
    glm::vec3 point; ///< In the world.
    glm::vec3 normal{0}; ///< In the world, and not of unit length.
    glm::vec2 textureCoordinate{0};
    std::optional<glm::vec4> meshColor = {}; ///< At the first corner of the triangle.
};

/// The nearest shape at a point of a picture. The point is measured from the top left, in the same units as the size.
/// Lines and points are also hit from a few of those units away.
std::optional<Hit> pick(DrawList& list, const Camera& camera, glm::vec2 point, glm::vec2 size);

/// The visible surfaces that a grid of rays through a camera's picture meets. Rays that meet none are left out.
std::vector<Hit> surfacesSeen(DrawList& list, const Camera& camera, glm::ivec2 grid);

/// Starts building the hierarchies of the list's large meshes, so that the first `pick` need not.
[[nodiscard]] Job<void> prepareForPicking(DrawList& list);

} // namespace patina
