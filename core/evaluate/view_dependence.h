#pragma once

#include "core/evaluate/camera.h"
#include "core/evaluate/flat_scene.h"

namespace patina {

/// Turns the Billboards to a camera, and chooses the levels of detail for it.
void faceCamera(FlatScene& flat, const Camera& camera);

} // namespace patina
