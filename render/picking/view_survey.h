#pragma once

#include "render/batching/draw_list.h"

namespace patina {

/// What a viewer sees of a scene, found with some hundred rays. Shapes that are hidden or far out of sight do not
/// count.
struct ViewSurvey {
    glm::vec3 ahead; ///< The direction of view.
    glm::vec3 eye;
    double depth = 0; ///< Nearly all that is seen lies within this distance. It is 0 if the scene is empty.
    std::optional<double> groundHeight = {}; ///< The height in the world of the low parts of what is seen.
    /// Far shapes that enclose all others and are textured or unlit, as a painted sky is. They are left out of the
    /// depth.
    std::vector<Path> skyShapes = {};
};

/// Looks through the camera and then all round it, because a visitor turns.
ViewSurvey surveyOf(DrawList& list, const Camera& camera);

} // namespace patina
