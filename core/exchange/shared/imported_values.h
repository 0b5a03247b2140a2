#pragma once

#include "core/base/color.h"
#include "core/scene/node.h"

#include <QString>

#include <algorithm>
#include <array>
#include <set>

namespace patina {

/// The messages that tell the user what an import loses, without duplicates.
using ImportLosses = std::set<std::string>;

/// Returns the number with the fewest digits that gives the same float. A number that is not finite becomes 0.
double shortestFloat(double number);
Value floatsValue(Value::Reals numbers);

inline Value vectorValue(glm::dvec3 vector)
{
    return floatsValue({vector.x, vector.y, vector.z});
}

/// Makes a value of fractions, which are clamped to the range 0 to 1.
inline Value fractionsValue(Value::Reals shares)
{
    for (double& share : shares)
        share = roundedTo(6, std::clamp(share, 0.0, 1.0));
    return floatsValue(std::move(shares));
}

inline Value rgbValue(glm::dvec3 color)
{
    return fractionsValue({color.r, color.g, color.b});
}

/// Converts text from a file to valid UTF-8 on one line.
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
