#pragma once

#include "core/geometry/polygons.h"
#include "core/resolve/expansion.h"

namespace patina {

/// Whether buildMesh knows this type of geometry.
bool isDrawnGeometry(const NodeType& type);

/// Whether it reads this type of node in a geometry's fields.
bool isGeometryPart(const NodeType& type);

/// Its faces, before they are cut into triangles. The type must be one that is drawn.
Polygons buildPolygons(const Node& geometry, NodeReader& reader);

/// The mesh of a geometry node; empty for one that is not drawn. Faces with bad indices are left out.
Mesh buildMesh(const Node& geometry, NodeReader& reader);

} // namespace patina
