#pragma once

#include "core/geometry/mesh.h"

namespace patina {

/// Gives each vertex the direction in which s grows in one set of texture coordinates. A vertex on the
/// seam of a mirrored texture is split, as the two sides need opposite tangents.
void addTangents(Mesh& mesh, std::size_t coordinateSet);

} // namespace patina
