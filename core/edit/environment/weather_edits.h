#pragma once

#include "core/edit/environment/atmosphere_nodes.h"

namespace patina {

// Weather as plain animated geometry; see weather_group.h. All but dust takes the fog's colour, so that it suits any
// sky. Each edit is one undo step, and throws EditError if it cannot be done.

enum class Precipitation : std::uint8_t { None, Rain, Snow, Dust };

Precipitation precipitationOf(const Document& document);
/// Replaces the scene's rain, snow or dust. It fills a cube of the side `size` round the eye, and follows the visitor
/// in viewers that have a ProximitySensor.
void setPrecipitation(Document& document, const AtmosphereParts& parts, Precipitation kind, double size);

/// Where mist lies, in the world.
struct MistBank {
    glm::dvec3 base; ///< The middle of its underside.
    double radius;
    double height;
};

bool hasGroundMist(const Document& document);
/// Replaces the scene's mist with soft transparent sheets, which lie closest together near the ground.
void setGroundMist(Document& document, const AtmosphereParts& parts, const MistBank& bank);
void removeGroundMist(Document& document);

/// Makes each later edit of the fog's colour also colour the weather, in the same undo step.
void keepWeatherInStepWithFog(Document& document);

} // namespace patina
