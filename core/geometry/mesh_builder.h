#pragma once

#include "geometry/mesh.h"
#include "scene/expansion.h"

namespace patina {

/// Whether buildMesh knows this type of geometry.
bool isDrawnGeometry(const NodeType& type);

/// The mesh of a geometry node; empty for one that is not drawn. Faces with bad indices are left out.
Mesh buildMesh(const Node& geometry, NodeReader& reader);

} // namespace patina
