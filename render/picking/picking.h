#pragma once

#include "render/batching/draw_list.h"

namespace patina {

struct Hit {
    const DrawItem* item;
    glm::vec3 point; ///< In the world.
    glm::vec3 normal{0}; ///< Likewise, and not of unit length.
    glm::vec2 textureCoordinate{0};
    std::optional<glm::vec4> meshColor = {}; ///< At the first corner of the triangle.
};

/// What is seen at a point of a picture, which is measured from its top left like its size.
/// Lines and points are hit from a few units away.
std::optional<Hit> pick(DrawList& list, const Camera& camera, glm::vec2 point, glm::vec2 size);

} // namespace patina
