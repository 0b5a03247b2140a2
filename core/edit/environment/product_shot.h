#pragma once

#include "core/evaluate/evaluated_scene.h"

namespace patina {

/// Sets a scene up for a picture of its model, as one undo step: the preset Product, a ground shadow, a tone map, and a
/// Viewpoint that the file starts with. Of the model's four three-quarter views, that takes the nearest to `present`. A
/// second call moves the same Viewpoint, and keeps the light. The nodes are bound in `scene`, and the file's version is
/// left to the caller. Throws EditError.
void setUpProductShot(EvaluatedScene& scene, const Camera& present);

} // namespace patina
