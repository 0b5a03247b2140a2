#pragma once

#include <optional>
#include <string_view>

namespace patina {

/// The value of text such as "2 * (3 + 1.5) / 4". Nothing if it is not of that form, or has no finite value.
std::optional<double> evaluateArithmetic(std::string_view text);

} // namespace patina
