#include "core/trace/direct_light.h"

namespace patina {

namespace {

constexpr std::uint32_t maxLampRaysAtFirst = 4;
constexpr float lampRadius = 0.03F; ///< In radians, so a lamp is about 3.5 degrees wide.
constexpr float wideLampRadius = 0.45F;

glm::vec3 reflectedAt(const SurfacePoint& point, glm::vec3 direction, glm::vec3 color)
{
    const glsl::Incoming incoming{direction, color, glm::vec3(0)};
    if (point.material.shading == Shading::Phong)
        return glsl::phong::reflected(point.surface, incoming, point.eye);
    const bool isUnlit = point.surface.layers.empty() && glm::dot(point.surface.normal, direction) <= 0;
    return isUnlit ? glm::vec3(0) : glsl::reflected(point.surface, incoming, point.eye);
}

} // namespace

DirectLight::DirectLight(const Visibility& visibility, const Ground* ground, glm::vec3 forward)
    : m_visibility(visibility), m_scene(visibility.scene()), m_ground(ground), m_towardsHeadlight(-forward)
{
}

DirectLight::FromLamps DirectLight::fromLamps(const SurfacePoint& point, const Sampler& sampler, bool isBounced)
{
    const std::uint32_t maxRays = isBounced ? 1 : maxLampRaysAtFirst;
    FromLamps sum;
    if (m_scene.snapshot().hasHeadlight)
        sum.direct = reflectedAt(point, m_towardsHeadlight, glm::vec3(1));
    m_unshadowed.clear();
    float total = 0;
    m_scene.forEachLamp(point.item.scope, [&](const Lamp& lamp) {
        if (isBounced && lamp.shinesThroughWalls)
            return;
        const LampLight light = lampLightAt(lamp, point.position);
        if (light.share <= 0)
            return;
        sum.ambient += lamp.ambient * light.share;
        const glm::vec3 reflected = reflectedAt(point, light.direction, lamp.color * light.share);
        if (glsl::largest(reflected) > 0) {
            m_unshadowed.push_back({&lamp, light, reflected});
            total += glsl::largest(reflected);
        }
    });
    sum.ambient *= point.material.shading == Shading::Phong ? glsl::phong::ambientTerm(point.surface) : glm::vec3(0);

    // The lamps lie side by side, each as wide as it is bright, and a comb with evenly spaced teeth picks among them.
    const bool picks = m_unshadowed.size() > maxRays;
    const float spacing = total / static_cast<float>(maxRays);
    float tooth = picks ? sampler.point(Sampler::Use::Lamp, maxRays).x * spacing : 0;
    std::uint32_t rays = 0;
    for (const Unshadowed& unshadowed : m_unshadowed) {
        const float width = glsl::largest(unshadowed.reflected);
        float weight = picks ? 0 : 1;
        while (picks && tooth < width) {
            weight += spacing / width;
            tooth += spacing;
        }
        tooth -= width;
        if (weight > 0)
            sum.direct += weight * shadowed(point, unshadowed, sampler.point(Sampler::Use::Lamp, rays++));
    }
    return sum;
}

glm::vec3 DirectLight::shadowed(const SurfacePoint& point, const Unshadowed& unshadowed, glm::vec2 random) const
{
    const auto& [lamp, light, reflected] = unshadowed;
    const bool isThrough = point.material.hasTwoSidedLobes && glm::dot(light.direction, point.surface.normal) < 0;
    const float radius = lamp->shinesThroughWalls ? wideLampRadius : lampRadius;
    const Ray ray = point.rayTowards(directionOnLamp(light.direction, radius, random), isThrough);
    // A lamp is often set right against a wall or a ceiling, so the ray stops a little short of it.
    float reach = light.distance * 0.98F;
    // The reach varies from ray to ray, so that the shadow fades out. The rays at the lamp's rim are the longest.
    if (lamp->shinesThroughWalls)
        reach = std::min(reach, m_scene.snapshot().ambientReach * std::sqrt(random.x));
    const glm::vec3 passing = m_visibility.transmittance(ray, reach, true);
    return reflected * glm::mix(glm::vec3(1), passing, lamp->shadowIntensity);
}

glm::vec3 DirectLight::fromAreas(const SurfacePoint& point, const Bsdf& bsdf, const Sampler& sampler) const
{
    if (!bsdf.hasWideLobes())
        return glm::vec3(0);
    return fromEnvironment(point, bsdf, sampler) + fromEmitters(point, bsdf, sampler);
}

glm::vec3 DirectLight::fromEnvironment(const SurfacePoint& point, const Bsdf& bsdf, const Sampler& sampler) const
{
    const EnvironmentSampler* environment = m_scene.environmentLighting(point.item);
    if (!environment || environment->lamps().total() <= 0)
        return glm::vec3(0);
    const glm::vec3 direction = environment->lamps().sample(sampler.point(Sampler::Use::Environment));
    const Bsdf::Value value = bsdf.evaluate(direction);
    const float density = value.density > 0 ? environment->lamps().densityOf(direction) : 0;
    if (density <= 0)
        return glm::vec3(0);
    const Ray ray = point.rayTowards(direction, bsdf.isBehind(direction));
    const glm::vec3 passing = m_visibility.transmittance(ray, Bvh::endless, false);
    if (passing == glm::vec3(0))
        return passing;
    return passing * value.reflected * environmentAlong({ray.origin, direction}, *environment, sampler) *
           (shareOfDensity(density, value.density) / density);
}

glm::vec3 DirectLight::fromEmitters(const SurfacePoint& point, const Bsdf& bsdf, const Sampler& sampler) const
{
    const Emitters& emitters = m_scene.emitters();
    if (emitters.isEmpty())
        return glm::vec3(0);
    auto [hit, position] =
        emitters.sample(sampler.point(Sampler::Use::Emitter).x, sampler.point(Sampler::Use::EmitterPoint));
    hit.distance = glm::distance(position, point.position);
    const glm::vec3 direction = (position - point.position) / hit.distance;
    const Bsdf::Value value = hit.distance > 0 ? bsdf.evaluate(direction) : Bsdf::Value();
    const bool isThrough = bsdf.isBehind(direction);
    // A ray that had to be bent would miss the emitter.
    if (value.density <= 0 || (glm::dot(direction, point.faceNormal) < 0) != isThrough)
        return glm::vec3(0);

    const SurfacePoint emitter = m_visibility.pointAt(hit, -direction);
    const float density = emitters.densityOf(hit, emitter, hit.distance);
    if (density <= 0 || glsl::largest(emitter.surface.emissiveColor) <= 0)
        return glm::vec3(0);
    const glm::vec3 from = point.rayTowards(direction, isThrough).origin;
    const glm::vec3 way = emitter.position + emitter.faceNormal * emitter.margin - from;
    const float length = glm::length(way);
    return m_visibility.transmittance({from, way / length}, length * 0.9999F, false) * value.reflected *
           emitter.surface.emissiveColor * m_visibility.coverageOf(hit, emitter.isBack, {point.position, direction}) *
           (shareOfDensity(density, value.density) / density);
}

glm::vec3 DirectLight::environmentAlong(const Ray& ray, const EnvironmentSampler& environment,
                                        const Sampler& sampler) const
{
    const std::optional<glm::vec3> onGround = m_ground ? m_ground->pointOn(ray) : std::nullopt;
    const float shadow = onGround ? m_ground->shadowAt(*onGround, sampler.point(Sampler::Use::Ground)) : 0;
    return environment.radianceTowards(ray.direction) * (1 - shadow);
}

} // namespace patina
