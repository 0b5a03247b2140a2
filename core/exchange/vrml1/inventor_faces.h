#pragma once

#include "core/exchange/vrml1/inventor_state.h"
#include "core/geometry/polygons.h"

namespace patina {

/// Returns the faces, polylines or points of a shape that uses the state's points. Each corner has the indices of its
/// material, normal and texture point, as the bindings give them; the result holds no vertex data. A point is a face
/// with one corner. A face that refers to a missing point is left out, and adds a loss.
Polygons inventorFaces(const InventorNode& shape, const InventorState& state, ImportLosses& losses);

/// Reverses each face whose winding disagrees with its normals, for a file that does not state its winding. X3D would
/// treat the lit side of such a face as its back.
void turnToNormals(Polygons& faces, const Value::Reals& points, const Value::Reals& normals);

} // namespace patina
