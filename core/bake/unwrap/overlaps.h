#pragma once

#include "core/bake/unwrap/patch.h"

namespace patina {

/// Returns the triangles that must be taken out of a map so that none of the others is turned over or overlaps another.
std::vector<std::uint32_t> foldedTrianglesOf(const Patch& patch, std::span<const glm::dvec2> map);

} // namespace patina
