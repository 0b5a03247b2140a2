#pragma once

#include "core/geometry/mesh.h"

namespace patina {

/// Simplifies a mesh of triangles by merging the vertices in each cell of a grid (Rossignac and Borrel, 1993).
///
/// No vertex leaves its cell, and a triangle that is several cells long stays as it is, so thin rods and large faces
/// keep their shape, normals and textures. meshopt_simplifySloppy promises neither, and meshopt_simplify takes a second
/// for a million triangles. The grid starts at the low corner of the mesh's bounds, which the result shares.
Mesh clustered(const Mesh& mesh, float cellSide);

} // namespace patina
