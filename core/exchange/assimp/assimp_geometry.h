#pragma once

#include "core/exchange/shared/imported_mesh.h"

#include <assimp/mesh.h>

namespace patina {

/// Its faces, its lines or its points. A mesh with no faces at all is a cloud of points.
ImportedMesh meshOf(const aiMesh& source, Mesh::Primitive primitive);

} // namespace patina
