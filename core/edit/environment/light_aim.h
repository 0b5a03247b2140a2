#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/scene/path.h"

namespace patina {

// Turning an EnvironmentLight. The lights Sun and Skylight stand in for it in other browsers and on Phong materials, so
// they turn with it. A light from the sky is turned by turning the sky, and only about the vertical, so that the
// horizon stays level. Each edit is one undo step, and throws EditError if it cannot be done.

/// Rotates Sun and Skylight, except that a sun which is pinned to the sky is left to follow that. Needs an open undo
/// step.
void turnNamedLights(Document& document, const glm::dmat3& change);

/// Returns how far the light is turned about the vertical, in radians anticlockwise from above.
double turnOfLight(const Document& document, const Path& light);
/// Sets that angle. A tilt is kept.
void turnLight(Document& document, const Path& light, double angle);
/// Takes back all turning and tilting.
void resetLightTurn(Document& document, const Path& light);

/// Turns and tilts the light, so that its brightest part shines from a direction in the world. Returns the angle in
/// radians by which that part is still too high, or too low if it is negative. That is 0 except for a sky.
double aimLight(EvaluatedScene& scene, const Path& light, glm::vec3 towardsLamp);

} // namespace patina
