#pragma once

#include "core/evaluate/resolved_appearance.h"
#include "core/material/material_glsl.h"

namespace patina {

// The code that a page adds to its viewer.

/// A script, a style or a shader of the resources, without its comments and its indentation.
std::string compactCodeOf(std::string_view resource);

/// GLSL for `float sheenTableEntry(float normalDotView, float roughness)`, which follows sheenTable.
std::string sheenTableCode();

/// How a page for X3DOM shades one physical material. resources/page/x3dom.glsl is the frame of its code.
struct PageShading {
    struct Map {
        const TextureStage* stage;
        bool usesSecondCoordinates;
        bool startsAtTop; ///< Its first row is its top. That holds for all but a PixelTexture.
        glm::mat4 transform;
    };

    PageShading(const ResolvedAppearance& look, std::span<const Map> maps);

    std::string code() const;
    /// Materials that differ only in their numbers have the same code.
    bool hasCodeOf(const PageShading& other) const { return parts == other.parts && ownCode == other.ownCode; }

    ShadedParts parts;
    std::string ownCode; ///< The macros and the samplers for its maps.
    std::vector<glm::vec4> vectors; ///< The value of its uniform `surfaceVectors`.
};

} // namespace patina
