#pragma once

#include "core/geometry/mesh.h"
#include "core/schema/value.h"

namespace patina {

/// Makes an IndexedFaceSet of a mesh of triangles. It has one list of indices, which every version and viewer draws.
NodePtr faceSetOfMesh(const Mesh& mesh);

} // namespace patina
