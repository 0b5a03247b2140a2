#pragma once

#include "exchange/assimp_looks.h"

namespace patina {

/// The mesh must have triangles, lines or points, and no mix of them.
NodePtr shapeOf(const aiMesh& mesh, const ImportedLook& look, ImportLosses& losses);

} // namespace patina
