#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

// What the lights, fogs and clip planes of a FlatScene mean. The rasteriser, the path tracer and picking all ask here.

/// Studio and Sky replace the scene's lights with environment light. Lamps keeps them, apart from its
/// EnvironmentLights, as a viewer does that has no such light.
enum class Lighting : std::uint8_t { Scene, Studio, Sky, Lamps };

/// The colour of a directional, point or spot light, before its intensities. It is black if the light is off or hidden.
glm::vec3 colorOfLight(const Occurrence& light);

/// An EnvironmentLight's colour, multiplied by its intensity.
glm::vec3 colorOfEnvironment(const Occurrence& light);
/// The rotation from an EnvironmentLight's cube to the world.
glm::mat3 turnOfEnvironment(const Occurrence& light, const EnvironmentSource& source);

struct PlacedFog {
    glm::vec3 color;
    float start;
    float range;
    bool isExponential;
    glm::dmat4 world; ///< Distances are measured in the fog's own frame.
};

/// The fog of a scope: its LocalFog, or else the bound Fog, which may be null.
std::optional<PlacedFog> fogIn(const FlatScene& flat, std::uint32_t scope, const Occurrence* boundFog);

/// The enabled clip planes of a scope, in the world. A point is kept if its product with each is not negative.
std::vector<glm::dvec4> clipPlanesIn(const FlatScene& flat, std::uint32_t scope);

/// Whether an item's Shape allows it to cast shadows.
bool mayCastShadow(const FlatScene& flat, const DrawItem& item);

} // namespace patina
