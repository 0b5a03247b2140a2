#pragma once

#include <glm/glm.hpp>

#include <string_view>

namespace patina {

// Surfaces such as wood and brick, as functions that repeat every 1 in both directions.

struct PatternPoint {
    float shade; ///< From 0 to 1 along the colours that a material gives the pattern.
    float height; ///< In widths of a tile.
    float roughness = 1; ///< A share of the material's.
};

using Pattern = PatternPoint (*)(glm::vec2 at);

/// Null if there is none of that name.
Pattern patternNamed(std::string_view name);

} // namespace patina
