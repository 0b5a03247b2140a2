#include "render/passes/lighting_state.h"

#include "core/evaluate/scene_lighting.h"
#include "core/geometry/normals.h"

#include <array>
#include <ranges>

namespace patina {
namespace {

using PackedLight = std::array<glm::vec4, LightingState::vectorsPerLight>;

PackedLight packedLight(const Occurrence& occurrence, const View& view, ShadowSlot shadow)
{
    const Node& light = *occurrence.values;
    const glm::mat4 toEye = view.toEyeFrom(occurrence.world);
    const glm::mat3 fromEye = glm::inverse(glm::mat3(toEye));
    const glm::vec3 color = colorOfLight(occurrence);
    const glm::vec3 direction = unitOrZero(light.is(LightKind::Directional) ? glm::mat3(toEye) * light.vec3("direction")
                                                                            : light.vec3("direction"));
    // lights.glsl numbers the kinds as LightKind does, from 0 for a directional light.
    const auto kind =
        static_cast<float>(static_cast<int>(light.type().light) - static_cast<int>(LightKind::Directional));
    return {{{color * light.real("intensity"), kind},
             {color * light.real("ambientIntensity"), light.real("radius")},
             {direction, light.real("beamWidth")},
             {light.vec3("attenuation"), light.real("cutOffAngle")},
             {glm::vec3(toEye * glm::vec4(light.vec3("location"), 1)), shadow.firstMap},
             {fromEye[0], shadow.mapCount},
             {fromEye[1], light.real("shadowIntensity")},
             {fromEye[2], shadow.texelSize * glm::length(glm::vec3(view.toEye[0]))}}};
}

} // namespace

ViewLighting::ViewLighting(DrawList& list, const View& view, std::optional<glm::vec3> headlight,
                           const ShadowLayout& shadows, const ImageLights& imageLights, bool hidesFog)
    : m_flat(list.flat()), m_view(view), m_headlight(headlight), m_shadows(shadows), m_imageLights(imageLights),
      m_boundFog(list.bindings().bound("Fog")), m_hidesFog(hidesFog)
{
}

const ViewLighting::LightTree& ViewLighting::lightTreeOf(std::uint32_t scope)
{
    if (const auto known = m_lightTrees.find(scope); known != m_lightTrees.end())
        return known->second;
    std::vector<std::uint32_t> directional;
    std::vector<std::uint32_t> placed;
    std::vector<Box> reaches;
    for (const std::uint32_t index : m_flat.scopes[scope].lights) {
        const std::optional<Box> reach = reachOf(m_flat.occurrences[index]);
        (reach ? placed : directional).push_back(index);
        if (reach)
            reaches.push_back(*reach);
    }
    return m_lightTrees.emplace(scope, LightTree{std::move(directional), std::move(placed), BoxTree(reaches)})
        .first->second;
}

const LightingState& ViewLighting::of(std::uint32_t scope, const std::function<Box()>& bounds)
{
    std::vector<std::uint32_t> lights;
    bool isCulled = false;
    for (std::uint32_t at = scope; at != nowhere && !m_imageLights.ofView; at = m_flat.scopes[at].parent) {
        const std::vector<std::uint32_t>& own = m_flat.scopes[at].lights;
        if (own.size() <= LightingState::maxUniformLights) {
            lights.insert(lights.end(), own.begin(), own.end());
            continue;
        }
        const LightTree& tree = lightTreeOf(at);
        lights.insert(lights.end(), tree.directional.begin(), tree.directional.end());
        for (const std::uint32_t light : tree.reaches.touching(bounds()))
            lights.push_back(tree.placed[light]);
        isCulled = true;
    }
    const auto [entry, isNew] = m_states.try_emplace({scope, std::move(lights)});
    LightingState& state = entry->second;
    if (isNew) {
        state = stateWith(scope, entry->first.second);
        // Each count of lights needs a shader of its own, so the list is padded with dark lights to one count.
        constexpr PackedLight dark{{{}, {}, {0, 0, -1, 0}, {}, {}, {}, {}, {}}};
        while (isCulled && state.lightCount() < LightingState::maxUniformLights)
            state.lights.insert(state.lights.end(), dark.begin(), dark.end());
    }
    return state;
}

LightingState ViewLighting::stateWith(std::uint32_t scope, const std::vector<std::uint32_t>& lights) const
{
    LightingState state;
    if (m_imageLights.ofView) {
        state.imageLight = &*m_imageLights.ofView;
        state.imageLightsPhong = true;
    } else if (scope < m_imageLights.ofScopes.size() && m_imageLights.ofScopes[scope] != nowhere) {
        state.imageLight = &m_imageLights.byOccurrence.at(m_imageLights.ofScopes[scope]);
    }
    if (m_headlight && !m_imageLights.ofView) {
        const PackedLight packed{
            {{1, 1, 1, 0}, {}, {unitOrZero(glm::mat3(m_view.toEye) * *m_headlight), 0}, {}, {}, {}, {}, {}}};
        state.lights.assign(packed.begin(), packed.end());
    }
    bool hasShadows = false;
    for (const std::uint32_t index : lights) {
        if (glm::determinant(m_flat.occurrences[index].world) == 0)
            continue;
        const auto shadow = m_shadows.byLight.find(index);
        hasShadows = hasShadows || shadow != m_shadows.byLight.end();
        const PackedLight packed = packedLight(m_flat.occurrences[index], m_view,
                                               shadow == m_shadows.byLight.end() ? ShadowSlot() : shadow->second);
        state.lights.insert(state.lights.end(), packed.begin(), packed.end());
    }
    for (std::size_t i = 0; hasShadows && i < m_shadows.fromWorld.size(); ++i)
        state.shadowsFromEye.push_back(m_shadows.fromWorld[i] * glm::inverse(m_view.toEye));

    state.clipPlanes = clipPlanesIn(m_flat, scope, m_view);
    if (const std::optional<PlacedFog> fog = m_hidesFog ? std::nullopt : fogIn(m_flat, scope, m_boundFog))
        state.fog = {fog->color, fog->start, fog->range, fog->isExponential,
                     glm::inverse(glm::mat3(m_view.toEyeFrom(fog->world)))};
    return state;
}

std::vector<glm::vec4> clipPlanesIn(const FlatScene& flat, std::uint32_t scope, const View& view)
{
    std::vector<glm::vec4> planes;
    for (const glm::dvec4& plane : clipPlanesIn(flat, scope)) {
        if (planes.size() < LightingState::maxClipPlanes)
            planes.emplace_back(plane * glm::inverse(glm::dmat4(view.toEye)));
    }
    return planes;
}

} // namespace patina
