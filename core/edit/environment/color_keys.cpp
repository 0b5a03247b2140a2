#include "core/edit/environment/color_keys.h"

#include "core/base/color.h"
#include "core/document/document.h"

#include <numbers>

namespace patina {

Stops keyStopsOf(const Node& interpolator)
{
    const Value::Reals& keys = interpolator.reals("key");
    const Value::Reals& colors = interpolator.reals("keyValue");
    Stops stops;
    for (std::size_t i = 0; i < std::min(keys.size(), colors.size() / 3); ++i)
        stops.push_back({keys[i] * std::numbers::pi, {colors[3 * i], colors[3 * i + 1], colors[3 * i + 2]}});
    return stops.empty() ? Stops{{0, glm::dvec3(0)}} : stops;
}

void setKeyStops(Document& document, const NodePtr& interpolator, const Stops& stops)
{
    // Unchanged numbers keep their digits, and the others are rounded.
    const auto written = [](const Value::Reals& before, double number) {
        const auto same = std::ranges::find_if(before, [&](double old) { return std::abs(old - number) < 1e-12; });
        return same != before.end() ? *same : roundedTo(4, number);
    };
    Value::Reals keys;
    Value::Reals colors;
    for (const Stop& stop : stops) {
        keys.push_back(written(interpolator->reals("key"), stop.angle / std::numbers::pi));
        for (int channel = 0; channel < 3; ++channel)
            colors.push_back(written(interpolator->reals("keyValue"), stop.color[channel]));
    }
    document.setField(interpolator, "key", Value(std::move(keys)));
    document.setField(interpolator, "keyValue", Value(std::move(colors)));
}

} // namespace patina
