#pragma once

#include "core/material/surface.h"

#include <vector>

namespace patina {

/// The number of vectors that one side of a material takes in a shader: its colour, and then Surface::numbers.
std::size_t surfaceVectorCount(bool withExtensions);

/// Appends those vectors, in the layout that surface.glsl unpacks.
void appendSurfaceVectors(std::vector<glm::vec4>& vectors, const Surface& surface, bool withExtensions = false);

} // namespace patina
