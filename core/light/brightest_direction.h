#pragma once

#include "core/light/radiance_cube.h"

#include <optional>

namespace patina {

/// Returns the direction towards the middle of the strongest lamp, or nothing if the light is even all round. A large
/// lamp counts for more than a bright speck. The cube's side must be a power of two.
std::optional<glm::vec3> brightestDirectionOf(RadianceCube cube);

} // namespace patina
