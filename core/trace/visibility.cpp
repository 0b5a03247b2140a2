#include "core/trace/visibility.h"

#include "core/trace/sampler.h"

namespace patina {

bool Visibility::isClipped(const RayHit& hit, const Ray& ray) const
{
    const SceneSnapshot& snapshot = m_scene.snapshot();
    return std::ranges::any_of(snapshot.scopes[snapshot.items[hit.item].scope].clipPlanes, [&](glm::vec4 plane) {
        return glm::dot(plane, glm::vec4(ray.origin + ray.direction * hit.distance, 1)) < 0;
    });
}

float Visibility::coverageOf(const RayHit& hit, bool isBack, const Ray& ray) const
{
    if (isClipped(hit, ray))
        return 0;
    const TracedItem& item = m_scene.snapshot().items[hit.item];
    return item.material->hasHoles() ? coverageAt(item, hit, isBack, -ray.direction, m_toEye) : 1;
}

std::optional<RayHit> Visibility::seenByCamera(const Ray& ray, float from, float to,
                                               std::span<const RayHit> passed) const
{
    FilterBy filter([&](const RayHit& hit, bool isBack) {
        const TracedItem& item = m_scene.snapshot().items[hit.item];
        const auto isSame = [&](const RayHit& other) {
            return other.item == hit.item && other.triangle == hit.triangle;
        };
        if ((isBack && item.mesh->solid) || item.material->isRasterised || std::ranges::any_of(passed, isSame))
            return false;
        // A hatch shows even where the surface does not.
        return item.material->hatchStyle != 0 ? !isClipped(hit, ray) : coverageOf(hit, isBack, ray) > 0;
    });
    return m_scene.bvh().nearestHit(ray, &filter, from, to);
}

std::optional<RayHit> Visibility::nextHit(const Ray& ray, bool isSharp, std::uint32_t bits) const
{
    FilterBy filter([&](const RayHit& hit, bool isBack) {
        const TracedItem& item = m_scene.snapshot().items[hit.item];
        if (isSharp && isBack && item.mesh->solid && !item.material->isSolidGlass)
            return false;
        const float coverage = coverageOf(hit, isBack, ray);
        return coverage >= 1 || shareOfBits(mixedBits(mixedBits(bits + hit.item) + hit.triangle)) < coverage;
    });
    return m_scene.bvh().nearestHit(ray, isSharp || !m_scene.isOpaque() ? &filter : nullptr);
}

glm::vec3 Visibility::transmittance(const Ray& ray, float distance, bool isToLamp) const
{
    if (m_scene.isOpaque())
        return glm::vec3(m_scene.bvh().isBlocked(ray, nullptr, distance) ? 0 : 1);

    constexpr float faintest = 1e-3F;
    glm::vec3 left(1);
    // The hits come in any order. Adding the distances of the exits and subtracting those of the entries still gives
    // the length inside the glass.
    glm::vec3 opticalDepth(0);
    FilterBy filter([&](const RayHit& hit, bool isBack) {
        const TracedItem& item = m_scene.snapshot().items[hit.item];
        if (isToLamp && (!item.castsShadow || item.isLampShade))
            return false;
        const float coverage = coverageOf(hit, isBack, ray);
        glm::vec3 passing(0);
        if (item.material->isGlass && coverage > 0) {
            passing = clearShareOf(pointAt(hit, -ray.direction));
            opticalDepth += item.material->absorption * (isBack ? hit.distance : -hit.distance);
        }
        left *= glm::mix(glm::vec3(1), passing, coverage);
        return glsl::largest(left) < faintest;
    });
    if (m_scene.bvh().isBlocked(ray, &filter, distance))
        return glm::vec3(0);
    return opticalDepth == glm::vec3(0) ? left : left * glm::exp(-glm::max(opticalDepth, 0.F));
}

glm::vec3 clearShareOf(const SurfacePoint& glass)
{
    const glm::vec3 share = glsl::lobesOf(glass.surface, glass.eye).transmitted;
    // The base colour tints solid glass once, although a ray crosses two surfaces.
    return glass.material.isSolidGlass ? share / glm::sqrt(glm::max(glm::vec3(glass.surface.color), 1e-6F)) : share;
}

} // namespace patina
