#pragma once

#include "core/assets/panorama.h"
#include "core/base/progress.h"
#include "core/sky/computed_sky.h"

namespace patina {

/// The side in pixels of each face of a Background, in the order of Face.
using FaceSides = std::array<int, 6>;

inline constexpr int finalSkySide = 1024;

FaceSides equalSides(int side);
/// Sides that can be painted in a fraction of a frame. The faces that lie ahead get most of the pixels.
FaceSides draftSides(glm::vec3 ahead);

/// Returns the faces as JPEG files, at the best quality at which they fit into 400 kB. Throws Cancelled.
std::array<QByteArray, 6> skyFacesOf(const ComputedSky& sky, const FaceSides& sides, const Progress& proceeds = {});

} // namespace patina
