#pragma once

#include "core/exchange/assimp/assimp_materials.h"

namespace patina {

/// The mesh must have triangles, lines or points, and no mix of them.
NodePtr shapeOf(const aiMesh& mesh, const ImportedMaterial& imported, ImportLosses& losses);

} // namespace patina
