#pragma once

#include "core/trace/ground.h"
#include "core/trace/shading/bsdf.h"

namespace patina {

/// The weight of a direction that was chosen with one density, where another method could have chosen it too (Veach's
/// power heuristic).
inline float shareOfDensity(float own, float other)
{
    const float ratio = other / own;
    return 1 / (1 + ratio * ratio);
}

/// Aims shadow rays from a surface at the lights. Each thread needs one of its own.
class DirectLight {
public:
    /// In the material's own colour space.
    struct FromLamps {
        glm::vec3 direct{0};
        glm::vec3 ambient{0}; ///< A Phong material's ambient term, before anything occludes it.
    };

    /// `ground` may be null. The headlight shines along `forward`.
    DirectLight(const Visibility& visibility, const Ground* ground, glm::vec3 forward);

    /// Lights the point by the viewport's equations, and adds shadows. If many lamps reach the point, a few are
    /// chosen by their brightness, and after a bounce only one is.
    FromLamps fromLamps(const SurfacePoint& point, const Sampler& sampler, bool isBounced);
    /// One estimate of the light of the environment's lamps, and of glowing surfaces. It is weighted against the rays
    /// that the BSDF chooses, which find the same light.
    glm::vec3 fromAreas(const SurfacePoint& point, const Bsdf& bsdf, const Sampler& sampler) const;

    /// The environment's light along a ray that has left the scene, less the shadow on the ground.
    glm::vec3 environmentAlong(const Ray& ray, const EnvironmentSampler& environment, const Sampler& sampler) const;

private:
    struct Unshadowed {
        const Lamp* lamp;
        LampLight light;
        glm::vec3 reflected;
    };

    glm::vec3 shadowed(const SurfacePoint& point, const Unshadowed& unshadowed, glm::vec2 random) const;
    glm::vec3 fromEnvironment(const SurfacePoint& point, const Bsdf& bsdf, const Sampler& sampler) const;
    glm::vec3 fromEmitters(const SurfacePoint& point, const Bsdf& bsdf, const Sampler& sampler) const;

    const Visibility& m_visibility;
    const TraceScene& m_scene;
    const Ground* m_ground;
    glm::vec3 m_towardsHeadlight;
    std::vector<Unshadowed> m_unshadowed; ///< Kept between points, so that none allocates.
};

} // namespace patina
