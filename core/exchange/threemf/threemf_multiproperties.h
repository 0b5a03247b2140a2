#pragma once

#include "core/exchange/shared/imported_mesh.h"
#include "core/exchange/threemf/threemf_properties.h"

namespace patina {

// X3D cannot blend as a 3MF's multi-properties do, in linear light and before the lighting. So they are blended here,
// into colours or into one image.

/// Gives a mesh the colours or the texture coordinates of a multi-property group, and returns its colour map if it
/// needs one. `entries` are indices into the group, parallel to the corners of the mesh's triangles.
std::optional<ClassicMaterial::Map> applyMultiProperties(ImportedMesh& mesh, const PropertyGroup& group,
                                                         const Value::Integers& entries);

} // namespace patina
