#pragma once

#include "core/evaluate/stage_coordinates.h"
#include "core/trace/shading/brdf.h"
#include "core/trace/shading/texture_sampler.h"

namespace patina {

/// A TextureStage on one mesh, ready for rays.
struct TracedStage {
    /// Some channels of the texel, from `firstChannel` on, go to a member of the surface.
    struct Target {
        SurfaceMember member;
        int firstChannel;
    };

    TextureSampler sampler;
    TextureSlot::Use use;
    Combiner combiner;
    CoordinateSource source;
    std::size_t set; ///< The index of the mesh's texture coordinates.
    glm::mat4 transform;
    std::array<glm::vec4, 2> generatorParameters;
    std::vector<Target> targets = {};
};

/// A ResolvedAppearance, ready for rays. It refers to no node.
struct TracedMaterial {
    TracedMaterial(const ResolvedAppearance& appearance, const Mesh& mesh);

    /// If this is false for two meshes, they can share the material.
    static bool dependsOnMesh(const ResolvedAppearance& appearance, const Mesh& mesh);

    /// Whether a ray may pass where the surface is, without bending.
    bool hasHoles() const { return alphaCutoff >= 0 || !isFilled; }

    Shading shading;
    bool isLinear; ///< Its colours are in linear light, and not in the screen's levels.
    glsl::Surface front;
    std::unique_ptr<glsl::Surface> back; ///< Null if the back is like the front.
    std::vector<const glsl::LayerHooks*> layers;
    std::vector<TracedStage> stages;
    glm::vec4 factor;
    std::optional<glm::vec2> passWeights;

    bool isBlended;
    float alphaCutoff; ///< Where the alpha is lower, there is no surface. It is negative for an opaque material.
    bool isFilled;
    int hatchStyle;
    glm::vec3 hatchColor;

    bool isGlass = false;
    bool isSolidGlass = false; ///< Glass with a Volume bends rays, and absorbs light along them.
    glm::vec3 absorption{0}; ///< The optical depth of each unit of length inside solid glass.
    bool hasTwoSidedLobes = false; ///< Light from behind shows.
    bool isBrushed = false;
    /// The rasteriser draws the shape where the camera sees it. Other rays meet the plain material.
    bool isRasterised;
};

} // namespace patina
