#pragma once

#include <glm/vec3.hpp>

namespace patina {

// Phong and unlit materials, fog and the Background are in the screen's levels, while rays carry linear light.

/// The sRGB curve, read from a table because every ray needs it. Levels outside 0 to 1 are cut off, as on the screen.
glm::vec3 lightOfLevels(glm::vec3 levels);

} // namespace patina
