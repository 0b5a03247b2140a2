#include "core/trace/trace_scene.h"

#include "core/geometry/box_tree.h"
#include "core/trace/rays/bvh_cache.h"
#include "core/trace/shading/bsdf.h"

namespace patina {

TraceScene::TraceScene(SceneSnapshot snapshot, BvhCache& cache, const Progress& proceeds)
    : m_snapshot(std::move(snapshot)), m_bvh(cache.of(std::move(m_snapshot.meshes), proceeds)),
      m_emitters(m_snapshot.items)
{
    for (PlacedEnvironment placed : m_snapshot.environments) {
        if (!placed.environment)
            placed.environment = std::make_shared<const FilteredEnvironment>(
                filtered(SkyBaker().bake(m_snapshot.sky.value_or(Sky{{{0, glm::dvec3(0)}}, {}, {}}))));
        m_environments.emplace_back(std::move(placed));
    }
    markLampShades();
    m_hasLamps = m_snapshot.hasHeadlight ||
                 std::ranges::any_of(m_snapshot.scopes, [](const TracedScope& scope) { return !scope.lamps.empty(); });
    m_isOpaque = std::ranges::all_of(m_snapshot.items, [&](const TracedItem& item) {
        return !item.material->hasHoles() && !item.material->isGlass && item.castsShadow && !item.isLampShade &&
               m_snapshot.scopes[item.scope].clipPlanes.empty();
    });
}

/// Authors show a lamp by a glowing ball around it, which viewers without shadows let the light out of.
void TraceScene::markLampShades()
{
    constexpr float maxShareOfScene = 0.25F;
    std::vector<Box> locations;
    for (const TracedScope& scope : m_snapshot.scopes) {
        for (const Lamp& lamp : scope.lamps) {
            if (lamp.isPlaced)
                locations.push_back({lamp.location, lamp.location});
        }
    }
    const BoxTree lamps(locations);
    for (TracedItem& item : m_snapshot.items) {
        if (item.material->shading != Shading::Unlit && glsl::largest(item.material->front.emissiveColor) <= 0)
            continue;
        const Box bounds = item.mesh->bounds.transformed(item.toWorld);
        if (bounds.radius() < maxShareOfScene * m_snapshot.bounds.radius() && !lamps.touching(bounds).empty())
            item.isLampShade = true;
    }
}

LampLight lampLightAt(const Lamp& lamp, glm::vec3 position)
{
    if (!lamp.isPlaced)
        return {-lamp.direction, Bvh::endless, 1};
    const glm::vec3 offset = position - lamp.location;
    const float distance = glm::length(offset);
    if (!(distance > 0))
        return {{0, 1, 0}, 0, 0};
    return {-offset / distance, distance,
            glsl::falloffAt(lamp.fromWorld * offset, lamp.attenuation, lamp.radius, lamp.isSpot, lamp.direction,
                            lamp.beamWidth, lamp.cutOffAngle)};
}

glm::vec3 directionOnLamp(glm::vec3 direction, float radius, glm::vec2 random)
{
    return glm::normalize(frameAround(direction) *
                          glm::vec3(radius * std::sqrt(random.x) * pointOnCircle(random.y), 1));
}

} // namespace patina
