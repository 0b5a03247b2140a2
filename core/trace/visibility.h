#pragma once

#include "core/trace/trace_scene.h"

namespace patina {

/// What stops each kind of ray: cut-out textures, clip planes, back faces and glass are decided here.
class Visibility {
public:
    /// `toEye` is the camera's matrix, which generated texture coordinates follow.
    Visibility(const TraceScene& scene, const glm::mat4& toEye) : m_scene(scene), m_toEye(toEye) {}

    const TraceScene& scene() const { return m_scene; }
    SurfacePoint pointAt(const RayHit& hit, glm::vec3 eye) const
    {
        return {m_scene.snapshot().items[hit.item], hit, eye, m_toEye};
    }
    /// The share of rays that a hit stops, which is 0 where it is clipped or cut out.
    float coverageOf(const RayHit& hit, bool isBack, const Ray& ray) const;

    /// The camera sees what the viewport draws, and so no back of a solid shape. Partly transparent surfaces stop the
    /// ray too. The caller blends them, and asks again with those hits in `passed`.
    std::optional<RayHit> seenByCamera(const Ray& ray, float from, float to, std::span<const RayHit> passed) const;
    /// A partly transparent surface stops the ray by a chance that `bits` decides. A sharp ray, from a mirror or
    /// through glass, sees no back of a solid shape unless it is leaving glass. All other rays are stopped by both
    /// sides.
    std::optional<RayHit> nextHit(const Ray& ray, bool isSharp, std::uint32_t bits) const;

    /// The share of light that comes along a ray from a distance. Light passes straight through glass, and is tinted.
    /// Shapes that cast no shadows let a lamp's light pass, but hide other light as they hide the view.
    glm::vec3 transmittance(const Ray& ray, float distance, bool isToLamp) const;

private:
    bool isClipped(const RayHit& hit, const Ray& ray) const;

    const TraceScene& m_scene;
    glm::mat4 m_toEye;
};

/// The share of the light that passes straight through one surface of glass, before any is absorbed inside.
glm::vec3 clearShareOf(const SurfacePoint& glass);

} // namespace patina
