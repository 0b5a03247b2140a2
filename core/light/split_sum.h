#pragma once

#include "core/light/harmonics.h"

#include <memory>

namespace patina {

// Light from all around is reflected by an integral over every direction. It is split into two that can be worked out
// ahead: one of the surroundings alone, and one of the BRDF alone (Karis, "Real Shading in Unreal Engine 4", 2013).

/// The first sum.
struct FilteredEnvironment {
    /// A mipmap chain, blurred by GGX. A roughness r reads the level r (2 - r) times the last, as in Filament, which
    /// gives the most levels to the smooth end.
    std::vector<RadianceCube> levels;
    Harmonics diffuse;
};
using EnvironmentPtr = std::shared_ptr<const FilteredEnvironment>;

/// The cube's side must be a power of two, and 4 or more. Below 32 the result is only a draft.
FilteredEnvironment filtered(const RadianceCube& surroundings);

inline constexpr int brdfTableSide = 32;
/// The second sum: under white light a surface reflects x times its reflectance head on, plus y. Rows go by roughness
/// from 0 to 1, and columns by the square root of the cosine between normal and view.
const std::vector<glm::vec2>& brdfTable();

/// The share of white light that a white sheen gives back, laid out in the same way.
const std::vector<float>& sheenTable();

} // namespace patina
