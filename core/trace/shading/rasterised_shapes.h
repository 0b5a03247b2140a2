#pragma once

#include "core/evaluate/resolved_appearance.h"

#include <algorithm>

namespace patina {

/// Whether a shape needs what only the rasteriser has: lines, points, a scene's own shader, a generated cube map, or
/// the colour of the picture behind it. Such a shape is drawn over the traced picture.
inline bool needsRasteriser(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    const auto isGenerated = [](const TextureStage& stage) { return stage.texture.generated != nullptr; };
    return mesh.primitive != Mesh::Primitive::Triangles || !appearance.shaders.empty() || appearance.tintsBehind ||
           std::ranges::any_of(appearance.stages, isGenerated);
}

} // namespace patina
