#include "core/evaluate/scene_lighting.h"

#include "core/geometry/transforms.h"

#include <numbers>

namespace patina {

glm::vec3 colorOfLight(const Occurrence& light)
{
    const bool isOn = light.values->flag("on") && !light.hidden && !light.otherLevel;
    return isOn ? light.values->vec3("color") : glm::vec3(0);
}

glm::vec3 colorOfEnvironment(const Occurrence& light)
{
    return light.values->vec3("color") * std::max(light.values->real("intensity"), 0.F);
}

glm::mat3 turnOfEnvironment(const Occurrence& light, const EnvironmentSource& source)
{
    // X_ITE puts a picture's front at +z, half a turn from a Background's.
    const glm::mat4 halfTurn = rotationMatrix({0, 1, 0, source.faces.empty() ? 0 : std::numbers::pi_v<float>});
    return rotationOf(light.world) * glm::mat3(rotationMatrix(light.values->vec4("rotation")) * halfTurn);
}

std::optional<PlacedFog> fogIn(const FlatScene& flat, std::uint32_t scope, const Occurrence* boundFog)
{
    const std::uint32_t local = localFogIn(flat, scope);
    const Occurrence* fog = local == nowhere ? boundFog : &flat.occurrences[local];
    if (!fog)
        return std::nullopt;
    const Node& node = *fog->values;
    return PlacedFog{node.vec3("color"), node.real("visibilityStart"), node.real("visibilityRange"),
                     node.string("fogType") == "EXPONENTIAL", fog->world};
}

std::vector<glm::dvec4> clipPlanesIn(const FlatScene& flat, std::uint32_t scope)
{
    std::vector<glm::dvec4> planes;
    for (; scope != nowhere; scope = flat.scopes[scope].parent) {
        for (const std::uint32_t index : flat.scopes[scope].clipPlanes) {
            const Occurrence& clip = flat.occurrences[index];
            if (clip.values->flag("enabled"))
                planes.push_back(glm::dvec4(clip.values->vec4("plane")) * glm::inverse(clip.world));
        }
    }
    return planes;
}

bool mayCastShadow(const FlatScene& flat, const DrawItem& item)
{
    const Node& shape = *flat.occurrences[item.occurrence].values;
    return !item.isWeather && (!shape.is(NodeRole::Shape) || shape.flag("castShadow"));
}

} // namespace patina
