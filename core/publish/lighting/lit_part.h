#pragma once

#include "core/bake/bake_surface.h"
#include "core/publish/draft/scaled_images.h"
#include "core/publish/lighting/shape_shading.h"

#include <deque>

namespace patina {

/// A shape whose light is to be baked.
struct LitShape {
    std::uint32_t item; ///< Its index in the snapshot.
    const ResolvedAppearance* appearance;
    NodePtr colorTexture; ///< The node of its colour texture, if that is a single image.
    float pixelLength; ///< The length in the world that one pixel of the finished picture covers there.
};

inline constexpr int greatestAtlas = 2048;

/// One shape of an unlit copy, while its colours are worked out. The LitShape must outlive it.
struct LitPart {
    LitPart(const ViewportLight& light, const LitShape& lit);

    /// The shape's size in the finished picture.
    float pixelsAcross() const;
    const TextureStage& colorStage() const { return *shape.appearance->stageFor(TextureSlot::Use::Color); }
    /// Whether its colour texture repeats so often that an atlas would blur it.
    bool repeatsTooOften() const;
    /// Puts each repeating map at its mean, which leaves only the light.
    void averageMaps();
    /// Shrinks each map to about the fineness of an atlas, as the viewport's mipmaps do for its pixels.
    void filterMaps(float texelLength, Mipmaps& mipmaps);

    const LitShape& shape;
    TracedItem item;
    BakeSurface surface;
    bool hasBack;
    std::vector<RayHit> probes;
    std::optional<TracedMaterial> filtered; ///< The item's material, once its maps are averaged or filtered.
    std::unique_ptr<ShapeShading> shading;
};

/// The shapes of one unlit copy, each inside the one before it.
using LitParts = std::deque<LitPart>;

/// Appends one side of a part, with a vertex for each corner, in the coordinates of the first part. Returns the
/// position among the part's indices that each new vertex comes from.
std::vector<std::uint32_t> appendSide(Mesh& joined, const LitParts& parts, const LitPart& part, bool isBack);

/// Whether a shadow of the viewport falls on a shape.
bool isShadowed(const ViewportLight& light, const LitShape& shape);

} // namespace patina
