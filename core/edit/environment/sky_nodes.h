#pragma once

#include "core/edit/environment/atmosphere_nodes.h"
#include "core/sky/computed_sky.h"

namespace patina {

/// Returns the gradient, the fog and the lights that go with a computed sky. The background has no faces yet. `turn` is
/// the rotation from the sky's frame to the world, and `depth` is how far the viewer sees into the scene.
AtmosphereNodes nodesOfSky(const ComputedSky& sky, const glm::dmat3& turn, double depth);

/// Returns the mean radiance of a background's gradient.
glm::dvec3 meanRadianceOf(const Node& background);
/// Returns an EnvironmentLight with no images, whose colour and intensity suit a sky of the radiance `mean`. `baked` is
/// the mean radiance of the images that the light will have.
NodePtr lightFromSky(glm::dvec3 mean, glm::dvec3 baked);

} // namespace patina
