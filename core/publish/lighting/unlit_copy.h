#pragma once

#include "core/publish/lighting/viewport_light.h"

namespace patina {

/// A shape whose light is to be baked.
struct LitShape {
    std::uint32_t item; ///< Its index in the snapshot.
    const ResolvedAppearance* appearance;
    NodePtr colorTexture; ///< The node of its colour texture, if that is a single image.
    float pixelLength; ///< The length in the world that one pixel of the finished picture covers there.
};

/// Whether a shadow of the viewport falls on a shape.
bool isShadowed(const ViewportLight& light, const LitShape& shape);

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
                    const Progress& proceeds);

} // namespace patina
