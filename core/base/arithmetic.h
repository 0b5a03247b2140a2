#pragma once

#include <optional>
#include <string_view>

namespace patina {

/// Evaluates text such as "2 * (3 + 1.5) / 4". Returns nothing if the text is not of that form, or has no finite value.
std::optional<double> evaluateArithmetic(std::string_view text);

} // namespace patina
