#pragma once

#include "core/trace/direct_light.h"
#include "core/trace/trace_view.h"

namespace patina {

/// What a ray sees where it meets no shape. A transparent picture hides this only from the camera.
class BackgroundView {
public:
    BackgroundView(const SceneSnapshot& snapshot, const TraceView& view);

    /// In the screen's levels, premultiplied by alpha.
    glm::vec4 towards(glm::vec3 direction) const;

private:
    const SceneSnapshot& m_snapshot;
    std::optional<glm::vec4> m_plain; ///< The colour, if it is the same all over.
};

/// The light that leaves a surface towards the camera.
struct SurfaceLight {
    glm::vec3 levels{0}; ///< What the viewport's equation gives a Phong or unlit surface, with shadows.
    glm::vec3 light{0}; ///< All other light, which is linear.
    // These two guide the denoiser. Behind a mirror or glass, they are those of what it shows.
    glm::vec3 albedo{0};
    glm::vec3 normal{0};
    /// Glass is guided by what lies behind it. The few paths that it reflects would only make the guides noisy.
    bool isGuide = true;
    /// If glass alone has turned the ray, the share of the background that shows in all three channels, as alpha, and
    /// that share of the background's light.
    glm::vec4 background{0};
};

/// Follows one path from a surface that the camera sees, from bounce to bounce, and sums the light along it.
///
/// A ray is sharp if only mirrors and glass have turned it. Such a ray is refracted, and finds lights only by meeting
/// them. Any other ray passes straight through glass, as shadow rays do. That gives up caustics, which are all noise at
/// these counts of paths, and lets lamps light what stands behind a window.
class LightPath {
public:
    struct Context {
        const Visibility& visibility;
        DirectLight& directLight;
        const BackgroundView& background;
        const Ground* ground;
        /// A bake can blend the bounced light of many texels, so it does better with more paths that are shorter.
        bool endsEarly = false;
    };

    LightPath(const Context& context, const Sampler& sampler);

    SurfaceLight follow(const SurfacePoint& first);

private:
    struct Medium {
        float index;
        const TracedMaterial* material;
    };

    bool shade(const SurfacePoint& point);
    void addLamps(const SurfacePoint& point);
    Bsdf::Options optionsAt(const SurfacePoint& point);
    void noteGuides(const SurfacePoint& point, const Bsdf& bsdf);
    bool scatter(const SurfacePoint& point, const Bsdf& bsdf, const Bsdf::Options& options);
    bool survives();
    void travel(const SurfacePoint& point, float distance);
    void addEmission(const RayHit& hit, const SurfacePoint& point);
    bool passesThrough(const SurfacePoint& point);
    void cross(const SurfacePoint& glass);
    void gatherAmbient(float share);
    void leaveScene();
    glm::vec3 backgroundLight(const EnvironmentSampler* environment) const;
    void add(glm::vec3 light);

    const Context& m_context;
    const TraceScene& m_scene;
    Sampler m_sampler;
    SurfaceLight m_result;

    Ray m_ray{};
    glm::vec3 m_direction{0}; ///< The ray's direction before it was bent to graze the surface.
    glm::vec3 m_throughput{1}; ///< The share of the light along the ray that reaches the camera.
    float m_density = 0; ///< The density with which the ray was chosen, or 0 if it is sharp.
    float m_length = 0; ///< How far the ray has come since it was chosen.
    const TracedItem* m_from = nullptr; ///< The shape that the ray has left.
    int m_vertices = 0;
    int m_bounces = 0; ///< The vertices that were not sharp.
    int m_metalBounces = 0;
    bool m_isDiffused = false; ///< A matt surface has scattered the ray, so it can show no highlight any more.
    std::optional<float> m_mirrorRoughness; ///< The roughest reflection on the way, if there was one.

    /// The ambient term of the last vertex, which counts if the ray leaves the scene.
    glm::vec3 m_ambientLevels{0};
    glm::vec3 m_ambientLight{0};

    std::array<Medium, 4> m_media{}; ///< The solid glass that the ray is in, with the innermost last.
    std::size_t m_mediumCount = 0;
    std::optional<float> m_indexShift; ///< Chosen at the first glass that splits light into colours.
    bool m_hasGuides = false;
};

} // namespace patina
