#pragma once

#include "core/bake/atlas.h"
#include "core/trace/denoiser.h"
#include "core/trace/sampler.h"
#include "core/trace/visibility.h"

namespace patina {

/// Sends rays from the texels of an atlas, and sums the occlusion or the light that they find.
class TexelSampler {
public:
    struct Setting {
        const Visibility& visibility;
        /// For each item of the snapshot, whether its back is the inside of a body.
        const std::vector<char>& backIsInside;
        float occlusionDistance;
    };

    /// Finds the buried texels, and gives each of the others a few paths. Throws Cancelled.
    TexelSampler(const Setting& setting, const Atlas& atlas, bool samplesLight, const Progress& proceeds);

    /// Adds about this many paths at most, where the noise is greatest. Throws Cancelled.
    void refine(double pathBudget, const Progress& proceeds);

    /// A texel's light over its albedo, or its open share of the sky. A buried texel has no coverage.
    NoisyPixel pixelOf(std::size_t texel) const;
    /// What a texel's value is multiplied by: its albedo, or the occlusion map that its material had. That detail is
    /// kept out of the denoiser.
    glm::vec3 factorOf(std::size_t texel) const { return m_sums[texel].factor; }
    /// Whether another face lies so close over a buried texel that the texel's overlay would lie on top of that face.
    bool isUnderDecal(std::size_t texel) const;
    /// Whether a wall stands between two points of a surface that are about a texel apart.
    bool isWallBetween(const SurfacePoint& one, const SurfacePoint& other) const;

private:
    struct Sum {
        glm::vec3 levels{0}; ///< As in SurfaceLight. For occlusion, the open share.
        glm::vec3 light{0};
        glm::vec2 moments{0};
        glm::vec3 normal{0};
        glm::vec3 factor{1};
        std::uint32_t paths = 0; ///< It stays 0 for a buried texel.
    };

    bool isShutIn(const SurfacePoint& point, Sampler sampler) const;
    bool isBuried(const SurfacePoint& point, std::uint32_t place) const;
    void addPaths(const std::function<std::uint32_t(std::size_t)>& countFor, const Progress& proceeds);
    float openShareAt(const SurfacePoint& point, const Sampler& sampler) const;
    std::vector<float> noiseOfTiles() const;
    std::size_t tileOf(std::size_t texel) const;

    Setting m_setting;
    const Atlas& m_atlas;
    bool m_samplesLight;
    std::vector<Sum> m_sums;
};

} // namespace patina
