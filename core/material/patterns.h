#pragma once

#include <glm/glm.hpp>

#include <string_view>

namespace patina {

// Surfaces such as wood and brick, as functions that repeat every 1 in both directions.

struct PatternPoint {
    float shade; ///< The position along the colours that a material gives the pattern, from 0 to 1.
    float height; ///< The height, in tile widths.
    float roughness = 1; ///< A fraction of the material's roughness.
};

using Pattern = PatternPoint (*)(glm::vec2 at);

/// Null if there is none of that name.
Pattern patternNamed(std::string_view name);

} // namespace patina
