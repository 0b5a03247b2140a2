#pragma once

#include "core/bake/survey.h"
#include "core/light/tone_mapping.h"
#include "core/trace/rays/bvh_cache.h"

namespace patina {

/// The light that the viewport shows on a surface, worked out on the processor. It uses the viewport's own equations,
/// and has no bounced light.
class ViewportLight {
public:
    /// The directions towards the eye and the headlight, and where the surface lies.
    struct Sight {
        glm::vec3 position;
        glm::vec3 eye;
        glm::vec3 headlight;
        std::uint32_t scope;
        const SurfacePoint* shadowed = nullptr; ///< Without it, nothing casts a shadow.
    };

    /// The scene is seen from its bound viewpoint. Throws std::runtime_error if Embree is missing, or Cancelled.
    ViewportLight(EvaluatedScene& scene, std::span<const glm::vec3> eyes, const ToneMapping& tone,
                  const Progress& proceeds);

    const SceneSnapshot& snapshot() const { return m_scene->snapshot(); }
    const Survey& survey() const { return *m_survey; }
    bool hasShadows() const { return !m_casting.empty(); }
    /// The direction towards the headlight, at the first viewpoint.
    glm::vec3 headlight() const { return -m_camera.forward(); }

    /// A point on one side of an item, as the first viewpoint sees it. For a point that faces away, the eye swings
    /// round smoothly to its front, so that it looks reasonable from other views.
    SurfacePoint pointAt(const TracedItem& item, const RayHit& hit, bool isBack) const;
    /// The cosine between the front of an item and the direction to the first viewpoint.
    float facingAt(const TracedItem& item, const RayHit& hit) const;
    /// The sight refers to the point.
    Sight sightOf(const SurfacePoint& point) const;

    /// The colour of a surface in its material's colour space, without what shows through it.
    glm::vec3 lightOn(const glsl::Surface& surface, Shading shading, const Sight& sight) const;
    /// The screen's levels for such a colour.
    glm::vec3 levelsOf(glm::vec3 color, const TracedMaterial& material) const;
    /// The levels of what lies straight behind a point.
    glm::vec3 levelsBehind(const SurfacePoint& point) const;

private:
    glm::vec3 fromAllAround(const glsl::Surface& surface, const Sight& sight) const;

    Camera m_camera;
    ToneMapping m_tone;
    BvhCache m_bvhCache;
    std::set<std::uint32_t> m_casting; ///< The occurrences of the lights that cast shadows.
    std::unique_ptr<TraceScene> m_scene;
    std::unique_ptr<Visibility> m_visibility;
    std::unique_ptr<Survey> m_survey;
};

} // namespace patina
