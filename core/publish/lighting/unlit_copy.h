#pragma once

#include "core/publish/lighting/lit_part.h"

namespace patina {

/// Makes a Shape, or a Group of two, that no viewer lights, and that looks as the viewport shows a lit shape. It takes
/// the first of these that is enough:
///
/// 1. Colours at the vertices.
/// 2. The shape's own texture under a light map, if that texture repeats too often for an atlas to hold it.
/// 3. An atlas of the finished colours.
///
/// With `hasMultiTextures`, a cube map adds the reflections. Several shapes must be transparent, each inside the one
/// before it. They become one shape in the first one's coordinates, whose faces are in the order of blending. Returns
/// null if there is nothing to draw. Throws Cancelled.
NodePtr unlitCopyOf(const ViewportLight& light, std::span<const LitShape> nested, bool hasMultiTextures,
                    Mipmaps& mipmaps, const Progress& proceeds);

} // namespace patina
