#include "render/passes/lighting_state.h"

#include "core/geometry/normals.h"

#include <array>
#include <ranges>

namespace patina {
namespace {

using PackedLight = std::array<glm::vec4, LightingState::vectorsPerLight>;

PackedLight packedLight(const Occurrence& occurrence, const View& view, ShadowSlot shadow)
{
    const Node& light = *occurrence.values;
    const glm::mat4 toEye = view.toEye * occurrence.world;
    const glm::mat3 fromEye = glm::inverse(glm::mat3(toEye));
    const bool isOn = light.flag("on") && !occurrence.hidden && !occurrence.otherLevel;
    const glm::vec3 color = isOn ? light.vec3("color") : glm::vec3(0);
    const float kind = light.is("DirectionalLight") ? 0 : light.is("PointLight") ? 1 : 2;
    const glm::vec3 direction =
        unitOrZero(kind == 0 ? glm::mat3(toEye) * light.vec3("direction") : light.vec3("direction"));
    return {{{color * light.real("intensity"), kind},
             {color * light.real("ambientIntensity"), light.real("radius")},
             {direction, light.real("beamWidth")},
             {light.vec3("attenuation"), light.real("cutOffAngle")},
             {glm::vec3(toEye * glm::vec4(light.vec3("location"), 1)), shadow.firstLayer},
             {fromEye[0], shadow.layerCount},
             {fromEye[1], light.real("shadowIntensity")},
             {fromEye[2], shadow.texelSize * glm::length(glm::vec3(view.toEye[0]))}}};
}

} // namespace

LightingState lightingStateOf(DrawList& list, std::uint32_t scope, const View& view, std::optional<glm::vec3> headlight,
                              const ShadowLayout& shadows, const ImageLights& imageLights)
{
    const FlatScene& flat = list.flat();
    LightingState lightingState;
    if (imageLights.ofView) {
        lightingState.imageLight = &*imageLights.ofView;
        lightingState.imageLightsPhong = true;
    } else if (const auto found = imageLights.byOccurrence.find(environmentLightIn(flat, scope));
               found != imageLights.byOccurrence.end()) {
        lightingState.imageLight = &found->second;
    }
    if (headlight && !imageLights.ofView) {
        const PackedLight packed{
            {{1, 1, 1, 0}, {}, {unitOrZero(glm::mat3(view.toEye) * *headlight), 0}, {}, {}, {}, {}, {}}};
        lightingState.lights.assign(packed.begin(), packed.end());
    }

    const std::uint32_t localFog = localFogIn(flat, scope);
    bool hasShadows = false;
    for (; scope != nowhere; scope = flat.scopes[scope].parent) {
        for (const std::uint32_t index : flat.scopes[scope].lights) {
            if (imageLights.ofView || glm::determinant(flat.occurrences[index].world) == 0)
                continue;
            const auto shadow = shadows.byLight.find(index);
            hasShadows = hasShadows || shadow != shadows.byLight.end();
            const PackedLight packed = packedLight(flat.occurrences[index], view,
                                                   shadow == shadows.byLight.end() ? ShadowSlot() : shadow->second);
            lightingState.lights.insert(lightingState.lights.end(), packed.begin(), packed.end());
        }

        for (const std::uint32_t index : flat.scopes[scope].clipPlanes) {
            const Occurrence& clip = flat.occurrences[index];
            if (clip.values->flag("enabled") && lightingState.clipPlanes.size() < LightingState::maxClipPlanes)
                lightingState.clipPlanes.push_back(clip.values->vec4("plane") * glm::inverse(view.toEye * clip.world));
        }
    }

    if (const Occurrence* fog = localFog == nowhere ? list.bindings().bound("Fog") : &flat.occurrences[localFog]) {
        const Node& node = *fog->values;
        lightingState.fog = {node.vec3("color"), node.real("visibilityRange"), node.string("fogType") == "EXPONENTIAL",
                             glm::inverse(glm::mat3(view.toEye * fog->world))};
    }
    for (std::size_t i = 0; hasShadows && i < shadows.fromWorld.size(); ++i)
        lightingState.shadowsFromEye.push_back(shadows.fromWorld[i] * glm::inverse(view.toEye));
    return lightingState;
}

} // namespace patina
