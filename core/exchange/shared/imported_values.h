#pragma once

#include "core/base/color.h"
#include "core/base/parallel.h"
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
    constexpr std::size_t grain = 1 << 15;
    inParallel(numbers.size(), grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            numbers[i] = shortestFloat(numbers[i]);
    });
    return Value(std::move(numbers));
}

inline Value vectorValue(glm::dvec3 vector)
{
    return floatsValue({vector.x, vector.y, vector.z});
}

/// Numbers from 0 to 1.
inline Value sharesValue(Value::Reals shares)
{
    for (double& share : shares)
        share = roundedTo(6, std::clamp(share, 0.0, 1.0));
    return floatsValue(std::move(shares));
}

inline Value rgbValue(glm::dvec3 color)
{
    return sharesValue({color.r, color.g, color.b});
}

/// Valid UTF-8 on one line, whatever the file had.
inline std::string plainText(std::string_view text)
{
    return QString::fromUtf8(text.data(), std::ssize(text)).simplified().toStdString();
}

inline void setUnlessDefault(Node& node, Id field, Value value)
{
    if (value != node.field(field)->defaultValue)
        node.set(field, std::move(value));
}

} // namespace patina
