#include "core/publish/lighting/viewport_light.h"

#include "core/evaluate/evaluated_scene.h"
#include "core/geometry/normals.h"

namespace patina {
namespace {

/// Leaves a direction in front of a surface as it is, and turns one from behind towards the normal.
glm::vec3 inFrontOf(glm::vec3 normal, glm::vec3 direction)
{
    const float cosine = glm::dot(normal, direction);
    return cosine >= 0 ? direction : glm::normalize(direction - normal * (2.5F * cosine));
}

/// Tilts a direction that grazes a surface towards the normal. Every surface mirrors strongly along its outline, and
/// painted on, that would be a bright stripe from other viewpoints.
glm::vec3 withoutGrazing(glm::vec3 normal, glm::vec3 direction)
{
    constexpr float leastCosine = 0.45F;
    const float cosine = glm::dot(normal, direction);
    return cosine >= leastCosine ? direction
                                 : leastCosine * normal + std::sqrt(1 - leastCosine * leastCosine) *
                                                              unitOrZero(direction - cosine * normal);
}

} // namespace

ViewportLight::ViewportLight(EvaluatedScene& scene, std::span<const glm::vec3> eyes, const ToneMapping& tone,
                             const Progress& proceeds)
    : m_camera(scene.bindings().boundCamera()), m_tone(tone)
{
    SceneSnapshot made = snapshotOf(scene, m_camera);
    for (TracedItem& item : made.items) {
        // Such a shape is most often a baked shadow, which lies on the surface that it would darken.
        const bool isVeil = item.material->shading == Shading::Unlit && item.material->isBlended;
        item.castsShadow = item.castsShadow && !isVeil && !item.material->isGlass;
    }
    for (const TracedScope& scope : made.scopes) {
        for (const Lamp& lamp : scope.lamps) {
            if (scene.flat().occurrences[lamp.occurrence].node->flag("shadows"))
                m_casting.insert(lamp.occurrence);
        }
    }
    const glm::vec3 origin = made.origin;
    m_camera.toWorld[3] -= glm::vec4(origin, 0);
    std::vector<glm::vec3> shifted(eyes.begin(), eyes.end());
    for (glm::vec3& eye : shifted)
        eye -= origin;
    m_scene = std::make_unique<TraceScene>(std::move(made), m_bvhCache, proceeds);
    m_visibility = std::make_unique<Visibility>(*m_scene, glm::inverse(m_camera.toWorld));
    m_survey = std::make_unique<Survey>(*m_visibility, shifted);
}

SurfacePoint ViewportLight::pointAt(const TracedItem& item, const RayHit& hit, bool isBack) const
{
    const auto [a, b, c] = item.cornersOf(hit.triangle);
    const glm::dvec3 across = glm::cross(glm::dvec3(b - a), glm::dvec3(c - a));
    const glm::vec3 front = std::isnormal(glm::length(across)) ? glm::normalize(across) : glm::dvec3(0, 1, 0);
    const glm::vec3 face = isBack != item.isMirrored ? -front : front;
    const glm::vec3 smooth =
        item.mesh->normals.empty()
            ? face
            : unitOrZero(item.normalToWorld * hit.blend(*item.mesh, item.mesh->normals)) * (isBack ? -1.F : 1.F);
    const glm::vec3 position = a + (b - a) * hit.weights.x + (c - a) * hit.weights.y;
    glm::vec3 eye =
        inFrontOf(smooth, m_camera.parallel ? -m_camera.forward() : unitOrZero(m_camera.position() - position));
    // A SurfacePoint tells its side by the eye.
    eye = glm::normalize(eye + face * std::max(0.01F - glm::dot(eye, face), 0.F));
    return {item, hit, eye, glm::inverse(m_camera.toWorld)};
}

float ViewportLight::facingAt(const TracedItem& item, const RayHit& hit) const
{
    const SurfacePoint point = pointAt(item, hit, false);
    return glm::dot(point.faceNormal, unitOrZero(m_camera.position() - point.position));
}

ViewportLight::Sight ViewportLight::sightOf(const SurfacePoint& point) const
{
    const glm::vec3 normal = point.isBack ? -point.surface.meshNormal : point.surface.meshNormal;
    return {point.position, point.eye, inFrontOf(normal, -m_camera.forward()), point.item.scope, &point};
}

glm::vec3 ViewportLight::fromAllAround(const glsl::Surface& surface, const Sight& sight) const
{
    const EnvironmentSampler* environment = m_scene->environmentOf(snapshot().scopes[sight.scope]);
    if (!environment)
        return glm::vec3(0);
    const PlacedEnvironment& placed = environment->placed();
    const auto diffuse = [&](glm::vec3 normal) {
        return glm::max(placed.environment->diffuse.towards(normal * placed.toWorld), 0.F) * placed.color;
    };
    const auto mirrored = [&](glm::vec3 normal, float roughness) {
        return environment->blurredTowards(glm::reflect(-sight.eye, normal), roughness);
    };
    const glsl::Lobes lobes = glsl::lobesOf(surface, withoutGrazing(surface.normal, sight.eye));
    const glm::vec3 bent = surface.anisotropyStrength > 0 ? glsl::brushedNormal(surface, sight.eye) : surface.normal;
    glm::vec3 sum = lobes.diffuse * diffuse(surface.normal) + lobes.specular * mirrored(bent, surface.roughness);
    if (!surface.layers.empty())
        sum += lobes.translucent * diffuse(-surface.normal) + lobes.sheen * mirrored(surface.normal, 1) +
               lobes.coat * mirrored(surface.clearcoatNormalTexture, surface.clearcoatRoughness);
    return sum;
}

glm::vec3 ViewportLight::lightOn(const glsl::Surface& surface, Shading shading, const Sight& sight) const
{
    if (shading == Shading::Unlit)
        return surface.color;
    const bool isPhysical = shading == Shading::Physical;
    glm::vec3 sum = isPhysical ? fromAllAround(surface, sight) : glm::vec3(0);
    const auto add = [&](const glsl::Incoming& incoming) {
        sum += isPhysical ? glsl::reflected(surface, incoming, sight.eye)
                          : glsl::phong::reflected(surface, incoming, sight.eye);
    };
    if (snapshot().hasHeadlight)
        add({sight.headlight, glm::vec3(1), glm::vec3(0)});
    m_scene->forEachLamp(sight.scope, [&](const Lamp& lamp) {
        const LampLight light = lampLightAt(lamp, sight.position);
        glm::vec3 direct = lamp.color * light.share;
        if (sight.shadowed && light.share > 0 && m_casting.contains(lamp.occurrence) &&
            glm::dot(surface.normal, light.direction) > 0) {
            const Ray ray = sight.shadowed->rayTowards(light.direction, false);
            direct *=
                glm::mix(glm::vec3(1), m_visibility->transmittance(ray, light.distance, true), lamp.shadowIntensity);
        }
        add({light.direction, direct, lamp.ambient * light.share});
    });
    const glm::vec3 color = surface.emissiveColor + surface.occlusion * sum;
    return std::isfinite(color.r + color.g + color.b) ? color : glm::vec3(0);
}

glm::vec3 ViewportLight::levelsOf(glm::vec3 color, const TracedMaterial& material) const
{
    const glm::vec3 mapped = m_tone.apply(color);
    return material.isLinear ? srgbOf(mapped) : mapped;
}

glm::vec3 ViewportLight::levelsBehind(const SurfacePoint& point) const
{
    constexpr int maxLayers = 8;
    Ray ray = point.rayTowards(-point.eye, true);
    for (int layer = 0; layer < maxLayers; ++layer) {
        const std::optional<RayHit> hit = m_visibility->seenByCamera(ray, 0, Bvh::endless, {});
        if (!hit)
            break;
        const SurfacePoint met = m_visibility->pointAt(*hit, point.eye);
        if (!met.material.isGlass)
            return levelsOf(lightOn(met.surface, met.material.shading, sightOf(met)), met.material);
        ray = met.rayTowards(-point.eye, true);
    }
    const std::optional<Sky>& sky = snapshot().sky;
    return sky ? m_tone.apply(sky->colorTowards(snapshot().worldToSky * -point.eye)) : glm::vec3(0);
}

} // namespace patina
