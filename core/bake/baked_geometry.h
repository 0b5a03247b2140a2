#pragma once

#include "core/bake/atlas.h"

namespace patina {

/// The mapping name of the atlas's coordinates, in a geometry that has texture coordinates of its own too.
inline constexpr std::string_view bakeMapping = "bake";

/// Makes the geometry that takes the place of a shape's own, or null if its construction keeps that. The atlas holds
/// the shape's front at `front`, and its back, if that is baked, right after.
NodePtr surfaceGeometryOf(const Atlas& atlas, std::size_t front);
/// Makes the geometry of the shape's overlay, or null if it has none.
NodePtr overlayGeometryOf(const Atlas& atlas, std::size_t front);

/// A level rectangle that faces up, and shows an image whose columns run towards +x and whose rows towards +z.
NodePtr groundGeometryOf(const Box& area);

} // namespace patina
