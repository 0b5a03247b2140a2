#pragma once

#include "core/base/color.h"
#include "core/scene/node.h"

#include <QString>

#include <algorithm>
#include <array>
#include <charconv>
#include <set>

namespace patina {

/// Each kind of loss once, in words for the user.
using ImportLosses = std::set<std::string>;

/// The number with the fewest digits that is the same float. One that is not finite becomes 0.
inline double shortestFloat(double number)
{
    const auto single = static_cast<float>(number);
    std::array<char, 32> digits{};
    double shortest = 0;
    if (std::isfinite(single))
        std::from_chars(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), single).ptr,
                        shortest);
    return shortest + 0.0;
}

inline Value floatsValue(Value::Reals numbers)
{
    std::ranges::transform(numbers, numbers.begin(), shortestFloat);
    return Value(std::move(numbers));
}

inline void setUnlessDefault(Node& node, Id field, Value value)
{
    if (value != node.field(field)->defaultValue)
        node.set(field, std::move(value));
}

} // namespace patina
