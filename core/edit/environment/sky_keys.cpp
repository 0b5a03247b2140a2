#include "core/edit/environment/sky_keys.h"

#include "core/base/color.h"
#include "core/edit/key_edits.h"

#include <algorithm>

namespace patina {
namespace {

/// The angles of both gradients, in order. An angle that either has twice, for a hard edge, stays double.
Value::Reals mergedAngles(const Stops& one, const Stops& other)
{
    Stops merged;
    std::ranges::set_union(one, other, std::back_inserter(merged), {}, &Stop::angle, &Stop::angle);
    Value::Reals angles;
    std::ranges::transform(merged, std::back_inserter(angles), &Stop::angle);
    return angles;
}

/// The numbers of a colour field for stops at these angles.
Value::Reals colorsAt(const Value::Reals& angles, const std::function<glm::dvec3(double)>& colorAt)
{
    constexpr double besideEdge = 1e-9;
    Value::Reals numbers;
    for (std::size_t i = 0; i < angles.size(); ++i) {
        const bool endsBand = i + 1 == angles.size() || angles[i + 1] == angles[i];
        const glm::dvec3 color = colorAt(endsBand ? std::max(angles[i] - besideEdge, 0.0) : angles[i]);
        numbers.insert(numbers.end(), {roundedTo(4, color.r), roundedTo(4, color.g), roundedTo(4, color.b)});
    }
    return numbers;
}

/// Gives the background and each key of its animation stops at all of `angles`.
void addStopsToAllKeys(Document& document, const Track& track, Dome dome, const Value::Reals& angles)
{
    const auto resampled = [&](Value::Reals colors) {
        Node background(*track.node);
        background.set(*track.field, Value(std::move(colors)));
        const Stops stops = stopsOf(background, dome);
        return colorsAt(angles, [&](double angle) { return stops.empty() ? glm::dvec3(0) : colorAlong(stops, angle); });
    };
    const Value::Reals& old = track.interpolator->reals("keyValue");
    const auto width = std::ssize(old) / std::ssize(track.keys());
    Value::Reals keyValues;
    for (auto key = old.begin(); key != old.end(); key += width)
        std::ranges::copy(resampled({key, key + width}), std::back_inserter(keyValues));
    document.editWithoutKeys({}, [&] {
        document.setField(track.interpolator, "keyValue", Value(std::move(keyValues)));
        document.setField(track.node, *track.field, Value(resampled(track.node->value(*track.field).reals())));
        document.setField(track.node, angleFieldOf(dome), Value(Value::Reals(angles.begin() + 1, angles.end())));
    });
}

} // namespace

bool keyGradient(Document& document, const NodePtr& background, Dome dome, const Node& wanted)
{
    const Field& colors = background->requiredField(colorFieldOf(dome));
    const Value keyed = document.keyedValue(*background, colors);
    if (!keyed)
        return false;
    const auto track = findTrack(document, *background, colors);
    const Stops present = stopsOf(withKeyedValues(document, *background), dome);
    if (!track || present.empty())
        return false;
    const Stops sky = stopsOf(wanted, Dome::Sky);
    const Stops ground = stopsOf(wanted, Dome::Ground);
    const Value::Reals angles = mergedAngles(present, dome == Dome::Sky ? sky : ground);
    if (3 * angles.size() != keyed.reals().size())
        addStopsToAllKeys(document, *track, dome, angles);
    // Where the new ground ends, or there is none, the ground's stops take the colours of the sky behind them.
    document.setField(background, colors, Value(colorsAt(angles, [&](double angle) {
                          return dome == Dome::Sky ? colorAlong(sky, angle)
                                                   : colorOfGradient(sky, ground, fromZenith(dome, angle));
                      })));
    return true;
}

} // namespace patina
