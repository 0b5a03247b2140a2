#pragma once

#include "core/geometry/box.h"

#include <numbers>
#include <optional>

namespace patina {

class Node;

struct Ray {
    glm::vec3 origin;
    glm::vec3 direction;
};

/// A view of the scene. It starts as X3D's default Viewpoint.
struct Camera {
    glm::mat4 toWorld{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 10, 1}};
    float fieldOfView = std::numbers::pi_v<float> / 4; ///< Across the picture's shorter side.
    std::optional<glm::vec4> parallel = {}; ///< An OrthoViewpoint's left, bottom, right and top.
    float nearDistance = -1; ///< A value that is not above 0 means that the plane is fitted to the scene.
    float farDistance = -1;
    bool seesAll = false; ///< No visibilityLimit holds, and each LOD shows its finest level.

    bool operator==(const Camera&) const = default;

    static Camera of(const Node& viewpoint, const glm::mat4& parentToWorld);

    glm::vec3 position() const { return toWorld[3]; }
    glm::vec3 forward() const { return -glm::normalize(glm::vec3(toWorld[2])); }
    /// Left, bottom, right and top of what is seen at a distance.
    glm::vec4 window(float aspect, float distance) const;
    glm::mat4 projection(float aspect, float nearPlane, float farPlane) const;
    /// The ray through a point of the picture, whose coordinates run from -1 to 1 with y up.
    Ray rayThrough(glm::vec2 point, float aspect) const;
    /// A camera that looks the same way, from the distance at which the box just fits.
    Camera framing(const Box& box) const;
};

} // namespace patina
