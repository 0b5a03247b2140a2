#include "core/edit/environment/sky_edits.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/key_edits.h"

#include <glm/common.hpp>

#include <algorithm>

namespace patina {

void setStops(Document& document, const NodePtr& background, Dome dome, Stops stops)
{
    if (dome == Dome::Ground && stops.size() < 2)
        stops.clear();
    std::ranges::stable_sort(stops, {}, &Stop::angle);
    // The limit is rounded down, because rounding to the nearest would leave the allowed range.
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
        const Value shown = document.shownValue(*background, *background->field(field));
        const Value::Reals& old = shown.reals();
        for (double& number : numbers)
            number = std::ranges::count(old, number) > 0 ? number : roundedTo(decimals, number);
        if (numbers != old)
            document.setField(background, field, numbers.empty() ? Value() : Value(std::move(numbers)));
    };
    store(colorFieldOf(dome), std::move(colors), 3);
    store(angleFieldOf(dome), std::move(angles), 5);
}

void fadeHorizon(Document& document, const EditTarget& target, glm::dvec3 color)
{
    constexpr double band = 0.2;
    document.edit(tr("Fade the horizon into the fog"), [&] {
        const NodePtr background = target.make(document).node();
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
