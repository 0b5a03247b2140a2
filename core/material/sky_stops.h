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

/// As they are drawn: the first at the pole, and none before the one ahead of it. The sky always has one.
Stops stopsOf(const Node& background, Dome dome);

/// Pi for the sky, and half of it for the ground.
double reachOf(Dome dome);
/// Turns an angle from a dome's pole into one from the zenith, and back.
double fromZenith(Dome dome, double angle);

/// Past the last stop it is that one's.
glm::dvec3 colorAlong(const Stops& stops, double angle);
/// What is seen at an angle from the zenith.
glm::dvec3 colorOfGradient(const Stops& sky, const Stops& ground, double angle);
/// The sky just above the horizon.
glm::dvec3 horizonColor(const Node& background);

/// Adds a stop that changes no colour yet, and gives its index. The first of a ground makes an earthy one.
std::size_t addStop(Stops& stops, double angle);
/// It cannot pass its neighbours, and the first stays at the pole.
void moveStop(Stops& stops, Dome dome, std::size_t index, double angle);
/// Mirrors them between the pole and the last one.
void flipStops(Stops& stops);
void spaceStops(Stops& stops);

} // namespace patina
