#pragma once

#include "core/exchange/shared/imported_mesh.h"

#include <assimp/mesh.h>

namespace patina {

/// Converts an Assimp mesh's faces, lines or points. A mesh with no faces is a point cloud.
ImportedMesh meshOf(const aiMesh& source, Mesh::Primitive primitive);

} // namespace patina
