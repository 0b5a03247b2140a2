#pragma once

#include "core/bake/unwrap/patch.h"

namespace patina {

/// Lays a connected patch into the plane so that its angles change as little as they can (Lévy et al., "Least Squares
/// Conformal Maps for Automatic Texture Atlas Generation", 2002). The result has an entry for each of the patch's
/// points, and covers the patch's own area. It may fold or overlap.
std::vector<glm::dvec2> conformalMapOf(const Patch& patch);

/// The share of the patch's area that a map stretches or squeezes by more than a factor, in some direction.
double distortedShareOf(const Patch& patch, std::span<const glm::dvec2> map, double factor);

/// Twice the area of a triangle in a map. It is negative if the triangle is turned over.
double doubledAreaIn(const Patch& patch, std::span<const glm::dvec2> map, std::uint32_t triangle);

} // namespace patina
