#pragma once

#include "core/exchange/vrml1/inventor_state.h"
#include "core/geometry/polygons.h"

namespace patina {

/// The faces, polylines or points of a shape that is made of the state's points, with the index of each corner's
/// material, normal and texture point as the bindings give them. It holds no data. A point is a face of one corner.
/// Whatever names a point that is not there is left out, as a loss.
Polygons inventorFaces(const InventorNode& shape, const InventorState& state, ImportLosses& losses);

/// Reverses each face that runs against its normals, for a file that does not say which way its faces run. X3D would
/// take the lit side of such a face for its back.
void turnToNormals(Polygons& faces, const Value::Reals& points, const Value::Reals& normals);

} // namespace patina
