#pragma once

#include "core/evaluate/scene_cache.h"
#include "core/evaluate/stage_coordinates.h"
#include "core/material/material_glsl.h"
#include "render/passes/lighting_state.h"

namespace patina {

/// The features that a shape needs of the built-in shader. Values are uniforms and no part of this,
/// so that editing one never compiles anything.
struct Variant {
    struct StageKey {
        const TextureSlot* slot;
        bool cube;
        CoordinateSource coordinates;
        std::uint8_t set;
        std::uint8_t unit;
        Combiner combiner;

        auto operator<=>(const StageKey&) const = default;
    };

    Mesh::Primitive primitive = Mesh::Primitive::Triangles;
    Shading shading = Shading::Unlit;
    bool encodesSrgb = false;
    bool toneMaps = false; ///< The view has an exposure or a tone curve.
    bool vertexColors = false;
    bool vertexAlpha = false;
    bool tangents = false;
    bool backSurface = false;
    bool discards = false; ///< By alpha. That prevents the early depth test, so it is set only where it is needed.
    bool fog = false;
    bool fogDepths = false;
    bool clipPlanes = false;
    bool shadows = false;
    bool hatches = false;
    bool patternedLines = false;
    bool manyLights = false;
    bool imageLight = false;
    bool passes = false; ///< The texture stages are the passes of a Cortona AdvancedAppearance.
    bool tintsBehind = false;
    bool partSurfaces = false; ///< The front material's values come from a PartTable.
    bool instanced = false;
    bool placedLights = false; ///< Some light has a location.
    std::uint8_t lightCount = 0; ///< 0 with manyLights. A constant count lets the compiler unroll the loop.
    PointStyle::ColorMode pointColors = PointStyle::ColorMode::None;
    std::vector<StageKey> stages;
    ShadedParts parts;

    static Variant of(const ResolvedAppearance& appearance, const Mesh& mesh, const LightingState& lightingState);
    std::string defines() const;
    auto operator<=>(const Variant&) const = default;
};

} // namespace patina
