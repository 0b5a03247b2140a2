#include "core/material/sky_stops.h"

#include <glm/common.hpp>

#include <algorithm>
#include <numbers>

namespace patina {

Id colorFieldOf(Dome dome)
{
    return dome == Dome::Sky ? Id("skyColor") : Id("groundColor");
}

Id angleFieldOf(Dome dome)
{
    return dome == Dome::Sky ? Id("skyAngle") : Id("groundAngle");
}

Stops stopsOf(const Node& background, Dome dome)
{
    const Value::Reals& colors = background.reals(colorFieldOf(dome));
    const Value::Reals& angles = background.reals(angleFieldOf(dome));
    Stops stops;
    for (std::size_t i = 0; i < colors.size() / 3 && i <= angles.size(); ++i) {
        stops.push_back({i == 0 ? 0 : std::max(angles[i - 1], stops.back().angle),
                         {colors[3 * i], colors[3 * i + 1], colors[3 * i + 2]}});
    }
    if (stops.size() < (dome == Dome::Sky ? 1U : 2U))
        stops.assign(dome == Dome::Sky ? 1 : 0, {});
    return stops;
}

double reachOf(Dome dome)
{
    return dome == Dome::Sky ? std::numbers::pi : horizonAngle;
}

double fromZenith(Dome dome, double angle)
{
    return dome == Dome::Sky ? angle : std::numbers::pi - angle;
}

glm::dvec3 colorAlong(const Stops& stops, double angle)
{
    const auto after = std::ranges::upper_bound(stops, std::max(angle, 0.0), {}, &Stop::angle);
    if (after == stops.end())
        return stops.back().color;
    const Stop& before = *std::prev(after);
    return glm::mix(before.color, after->color, (angle - before.angle) / (after->angle - before.angle));
}

glm::dvec3 colorOfGradient(const Stops& sky, const Stops& ground, double angle)
{
    const double fromNadir = fromZenith(Dome::Ground, angle);
    return !ground.empty() && fromNadir < ground.back().angle ? colorAlong(ground, fromNadir) : colorAlong(sky, angle);
}

std::size_t addStop(Stops& stops, double angle)
{
    if (stops.empty()) {
        stops = {{0, {0.2, 0.17, 0.13}}, {horizonAngle, {0.45, 0.41, 0.34}}};
        return 1;
    }
    const auto place = std::ranges::upper_bound(stops, std::max(angle, 0.0), {}, &Stop::angle);
    const auto index = static_cast<std::size_t>(place - stops.begin());
    stops.insert(place, {angle, colorAlong(stops, angle)});
    return index;
}

void moveStop(Stops& stops, Dome dome, std::size_t index, double angle)
{
    if (index == 0 || index >= stops.size())
        return;
    const double limit = index + 1 < stops.size() ? stops[index + 1].angle : reachOf(dome);
    stops[index].angle = std::max(std::min(angle, limit), stops[index - 1].angle);
}

void flipStops(Stops& stops)
{
    std::ranges::reverse(stops);
    const double span = stops.empty() ? 0 : stops.front().angle;
    for (Stop& stop : stops)
        stop.angle = span - stop.angle;
}

void spaceStops(Stops& stops)
{
    for (std::size_t i = 1; i + 1 < stops.size(); ++i)
        stops[i].angle = stops.back().angle * static_cast<double>(i) / static_cast<double>(stops.size() - 1);
}

} // namespace patina
