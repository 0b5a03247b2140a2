#pragma once

#include "core/geometry/mesh.h"

#include <optional>

namespace patina {

/// What meshOf(Polygons) does, in a third of the time and memory, for the commonest large mesh: counter-clockwise
/// triangles whose data all goes by the points. `data` has those lists and the indices, and nothing for fog or shaders.
/// Nothing if a list has another length, or if the indices name a point that is not there, or leave one out.
std::optional<Mesh> meshOfTriangles(Mesh data, float creaseAngle);

} // namespace patina
