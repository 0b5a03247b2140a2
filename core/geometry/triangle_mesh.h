#pragma once

#include "core/geometry/mesh.h"
#include "core/resolve/expansion.h"

#include <optional>

namespace patina {

/// The mesh of the commonest large geometry: indexed triangles whose data all goes by the points, with nothing for fog
/// or shaders. It needs no list of corners, which is most of what meshOf(Polygons) costs. Nothing for any other
/// geometry.
std::optional<Mesh> largeTriangleMesh(const Node& set, NodeReader& reader);

} // namespace patina
