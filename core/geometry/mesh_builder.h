#pragma once

#include "core/geometry/polygons.h"
#include "core/resolve/expansion.h"

namespace patina {

/// The faces of a geometry node, before they are cut into triangles; none for a type that is not drawn.
Polygons buildPolygons(const Node& geometry, NodeReader& reader);

/// The mesh of a geometry node; empty for one that is not drawn. Faces with bad indices are left out.
Mesh buildMesh(const Node& geometry, NodeReader& reader);

} // namespace patina
