#pragma once

#include "core/scene/node.h"

#include <numbers>

namespace patina {

// The colour stops of a Background or TextureBackground (Environmental effects component, 24.2.1).

enum class Dome : std::uint8_t { Sky, Ground };

struct Stop {
    double angle; ///< In radians from the dome's own pole: the zenith, or the nadir.
    glm::dvec3 color;
};

using Stops = std::vector<Stop>;

inline constexpr double horizonAngle = std::numbers::pi / 2;

Id colorFieldOf(Dome dome);
Id angleFieldOf(Dome dome);

/// Returns the stops as they are drawn: the first at the pole, and none before its predecessor. The sky always has at
/// least one.
Stops stopsOf(const Node& background, Dome dome);

/// Returns a dome's greatest angle: pi for the sky, and half of that for the ground.
double reachOf(Dome dome);
/// Turns an angle from a dome's pole into one from the zenith, and back.
double fromZenith(Dome dome, double angle);

/// Returns the colour at an angle. Past the last stop, that stop's colour is used.
glm::dvec3 colorAlong(const Stops& stops, double angle);
/// What is seen at an angle from the zenith.
glm::dvec3 colorOfGradient(const Stops& sky, const Stops& ground, double angle);

/// Adds a stop that changes no colour yet, and returns its index. The first stop of a ground gets an earthy colour.
std::size_t addStop(Stops& stops, double angle);
/// Moves a stop. It cannot pass its neighbours, and the first stop stays at the pole.
void moveStop(Stops& stops, Dome dome, std::size_t index, double angle);
/// Mirrors the stops between the pole and the last stop.
void flipStops(Stops& stops);
void spaceStops(Stops& stops);

} // namespace patina
