#pragma once

#include "core/light/split_sum.h"
#include "core/trace/distribution.h"

namespace patina {

/// An environment light at its place in the scene.
struct PlacedEnvironment {
    EnvironmentPtr environment;
    glm::vec3 color;
    glm::mat3 toWorld;
};

/// Chooses directions of an environment in proportion to a weight, such as their brightness.
class DirectionSampler {
public:
    /// `weightOf` gets a direction in the world, and the mean luminance around it.
    DirectionSampler(const PlacedEnvironment& placed, const std::function<float(glm::vec3, float)>& weightOf);

    /// The integral of the weight over all directions. Nothing can be sampled if it is 0.
    float total() const { return static_cast<float>(m_rows.total()); }
    glm::vec3 sample(glm::vec2 random) const;
    float densityOf(glm::vec3 direction) const;

private:
    static constexpr int side = 32; ///< The cells along each face of the cube.

    glm::mat3 m_toWorld;
    Distribution m_rows; ///< The rows of all six faces.
    std::vector<Distribution> m_columns;
};

/// An environment light as rays meet it.
class EnvironmentSampler {
public:
    explicit EnvironmentSampler(PlacedEnvironment placed);

    const PlacedEnvironment& placed() const { return m_placed; }
    glm::vec3 radianceTowards(glm::vec3 direction) const;
    /// The viewport's blurred reflection, which nothing shadows.
    glm::vec3 blurredTowards(glm::vec3 direction, float roughness) const;

    /// It chooses only among directions that are brighter than the mean, because a BSDF's own samples find even light
    /// well enough (Karlík et al., "MIS Compensation", 2019). Its total is 0 for an even environment.
    const DirectionSampler& lamps() const { return m_lamps; }

private:
    PlacedEnvironment m_placed;
    std::optional<glm::vec3> m_even; ///< The radiance, if it is the same all around.
    DirectionSampler m_lamps;
};

} // namespace patina
