#include "core/trace/shading/levels.h"

#include "core/base/color.h"

#include <algorithm>
#include <array>

namespace patina {

glm::vec3 lightOfLevels(glm::vec3 levels)
{
    constexpr int steps = 255;
    static const std::array<float, steps + 2> table = [] {
        std::array<float, steps + 2> made{};
        for (std::size_t i = 0; i < made.size(); ++i)
            made[i] = static_cast<float>(toLinear(static_cast<double>(i) / steps));
        return made;
    }();
    const auto lightOf = [&](float level) {
        // The order of the arguments turns what is not a number into 0.
        const float at = std::min(std::max(0.F, level), 1.F) * steps;
        const auto step = static_cast<std::size_t>(at);
        return table[step] + (table[step + 1] - table[step]) * (at - static_cast<float>(step));
    };
    return {lightOf(levels.r), lightOf(levels.g), lightOf(levels.b)};
}

} // namespace patina
