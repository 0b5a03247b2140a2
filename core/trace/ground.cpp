#include "core/trace/ground.h"

#include "core/trace/shading/bsdf.h"

namespace patina {

namespace {

/// The height of the lowest point of a line that the clip planes keep, if they keep any.
std::optional<float> lowestKeptOf(glm::vec3 from, glm::vec3 to, std::span<const glm::vec4> planes)
{
    for (const glm::vec4 plane : planes) {
        const float first = glm::dot(plane, glm::vec4(from, 1));
        const float second = glm::dot(plane, glm::vec4(to, 1));
        if (first < 0 && second < 0)
            return std::nullopt;
        if (first < 0 || second < 0)
            (first < 0 ? from : to) = glm::mix(from, to, first / (first - second));
    }
    return std::min(from.y, to.y);
}

} // namespace

float lowestPointOf(const SceneSnapshot& snapshot)
{
    // The box of a turned mesh reaches lower than the mesh does, so the vertices are measured.
    float lowest = snapshot.bounds.high.y;
    for (const TracedItem& item : snapshot.items) {
        if (item.mesh->bounds.transformed(item.toWorld).low.y >= lowest)
            continue;
        const std::vector<glm::vec4>& planes = snapshot.scopes[item.scope].clipPlanes;
        for (std::uint32_t triangle = 0; triangle < item.mesh->indices.size() / 3; ++triangle) {
            const std::array<glm::vec3, 3> corners = item.cornersOf(triangle);
            for (std::size_t i = 0; i < corners.size(); ++i)
                lowest = std::min(lowest, lowestKeptOf(corners[i], corners[(i + 1) % 3], planes).value_or(lowest));
        }
    }
    return lowest;
}

Ground::Ground(const Visibility& visibility) : m_visibility(visibility)
{
    const SceneSnapshot& snapshot = visibility.scene().snapshot();
    if (snapshot.items.empty())
        return;
    const glm::vec3 size = snapshot.bounds.size();
    // The floor lies a hair below the lowest face, so that the two never coincide.
    m_footprint = snapshot.bounds;
    const float lowest = lowestPointOf(snapshot);
    const float level = snapshot.floorLevel.value_or(std::min(lowest, snapshot.groundLevel.value_or(lowest)));
    m_footprint.low.y = m_footprint.high.y = level - 1e-4F * snapshot.bounds.radius();
    m_reach = 1.2F * (size.y + lowest - level) + 0.1F * std::max(size.x, size.z);
    m_area = {m_footprint.low - glm::vec3(m_reach, 0, m_reach), m_footprint.high + glm::vec3(m_reach, 0, m_reach)};

    m_scope = std::ranges::max_element(snapshot.items, {}, [](const TracedItem& item) {
                  return item.mesh->bounds.transformed(item.toWorld).radius();
              })->scope;
    if (const EnvironmentSampler* environment = visibility.scene().environmentOf(snapshot.scopes[m_scope])) {
        m_sky.emplace(environment->placed(),
                      [](glm::vec3 direction, float luminance) { return luminance * std::max(direction.y, 0.F); });
        if (m_sky->total() <= 0)
            m_sky.reset();
    }
}

std::optional<glm::vec3> Ground::pointOn(const Ray& ray) const
{
    if (ray.direction.y >= 0 || ray.origin.y < m_area.low.y)
        return std::nullopt;
    glm::vec3 point = ray.origin + ray.direction * ((m_area.low.y - ray.origin.y) / ray.direction.y);
    point.y = m_area.low.y;
    return m_area.touches({point, point}) ? std::optional(point) : std::nullopt;
}

float Ground::fadeAt(glm::vec3 point) const
{
    const float outside = glm::distance(point, glm::clamp(point, m_footprint.low, m_footprint.high));
    return m_reach > 0 ? 1 - glm::smoothstep(0.F, m_reach, outside) : 0;
}

float Ground::shadowAt(glm::vec3 point, glm::vec2 random) const
{
    const float fade = fadeAt(point);
    if (fade <= 0)
        return 0;
    const TraceScene& scene = m_visibility.scene();
    const auto irradianceOf = [&](const Lamp& lamp, const LampLight& light) {
        return luminanceOf(lamp.color) * light.share * std::max(light.direction.y, 0.F);
    };
    float fromLamps = 0;
    scene.forEachLamp(m_scope, [&](const Lamp& lamp) { fromLamps += irradianceOf(lamp, lampLightAt(lamp, point)); });
    // Lamps alone would leave black shadows and no dark line of contact, so an even sky stands in for a missing one.
    const float fromSky = m_sky ? m_sky->total() : fromLamps > 0 ? 0.7F * fromLamps : 1;

    // One source is chosen, in proportion to its light.
    float choice = random.x * (fromSky + fromLamps);
    if (choice < fromSky) {
        random.x = choice / fromSky;
        const glm::vec3 up = cosineDirection(random);
        const glm::vec3 direction = m_sky ? m_sky->sample(random) : glm::vec3(up.x, up.z, up.y);
        return fade * (1 - luminanceOf(m_visibility.transmittance({point, direction}, Bvh::endless, true)));
    }
    choice -= fromSky;
    // The floor's shadow is meant to be soft, so for it each lamp is as wide as a photographer's soft box. A
    // real floor has the sharper shadows that it would have in a traced picture.
    const float softBoxRadius = scene.snapshot().floorLevel ? 0.05F : 0.22F;
    float shadow = 0;
    scene.forEachLamp(m_scope, [&](const Lamp& lamp) {
        const LampLight light = lampLightAt(lamp, point);
        const float irradiance = irradianceOf(lamp, light);
        if (choice >= 0 && choice < irradiance) {
            const Ray ray{point, directionOnLamp(light.direction, softBoxRadius, {choice / irradiance, random.y})};
            shadow = lamp.shadowIntensity * (1 - luminanceOf(m_visibility.transmittance(ray, light.distance, true)));
        }
        choice -= irradiance;
    });
    return fade * shadow;
}

} // namespace patina
