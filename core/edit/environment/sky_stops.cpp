#include "edit/environment/sky_stops.h"

#include "scene/color.h"

#include <glm/common.hpp>

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

constexpr double horizonAngle = std::numbers::pi / 2;

Id colorFieldOf(Dome dome)
{
    return dome == Dome::Sky ? Id("skyColor") : Id("groundColor");
}

Id angleFieldOf(Dome dome)
{
    return dome == Dome::Sky ? Id("skyAngle") : Id("groundAngle");
}

} // namespace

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

void setStops(Document& document, const NodePtr& background, Dome dome, Stops stops)
{
    if (dome == Dome::Ground && stops.size() < 2)
        stops.clear();
    std::ranges::stable_sort(stops, {}, &Stop::angle);
    // Rounded down, as the rounded limit would lie outside the range.
    const double limit = std::floor(reachOf(dome) * 1e5) / 1e5;
    Value::Reals colors;
    Value::Reals angles;
    for (const Stop& stop : stops) {
        if (!colors.empty())
            angles.push_back(std::clamp(stop.angle, 0.0, limit));
        const glm::dvec3 color = glm::clamp(stop.color, 0.0, 1.0);
        colors.insert(colors.end(), {color.r, color.g, color.b});
    }
    // A number that the file already has keeps its digits.
    const auto store = [&](Id field, Value::Reals numbers, int decimals) {
        const Value::Reals& old = background->reals(field);
        for (double& number : numbers)
            number = std::ranges::count(old, number) > 0 ? number : roundedTo(decimals, number);
        if (numbers != old)
            document.setField(background, field, numbers.empty() ? Value() : Value(std::move(numbers)));
    };
    store(colorFieldOf(dome), std::move(colors), 3);
    store(angleFieldOf(dome), std::move(angles), 5);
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

glm::dvec3 horizonColor(const Node& background)
{
    // Files write the horizon as anything from 1.57 up.
    return colorAlong(stopsOf(background, Dome::Sky), 1.5699);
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

void fadeHorizon(Document& document, const Subject& subject, glm::dvec3 color)
{
    constexpr double band = 0.2;
    document.edit("Fade the horizon into the fog", [&] {
        const NodePtr background = subject.make(document).node();
        for (const Dome dome : {Dome::Sky, Dome::Ground}) {
            const Stops old = stopsOf(*background, dome);
            if (old.empty())
                continue;
            Stops stops = old;
            std::erase_if(stops, [](const Stop& stop) { return std::abs(stop.angle - horizonAngle) < band + 1e-4; });
            stops.push_back({horizonAngle - band, colorAlong(old, horizonAngle - band)});
            stops.push_back({horizonAngle, color});
            if (dome == Dome::Sky)
                stops.push_back({horizonAngle + band, colorAlong(old, horizonAngle + band)});
            setStops(document, background, dome, std::move(stops));
        }
    });
}

} // namespace patina
