#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace patina {

struct ClippedEars {
    std::vector<std::uint32_t> triangles;
    std::vector<std::uint32_t> rest; ///< The outline of what is left.
    bool isRestTurned; ///< It runs clockwise, which it can only if the whole outline crosses itself or does so too.
};

/// Cuts corners off a flat outline that runs counter-clockwise about the normal, for as long as one has no other point
/// in it. Of an outline that does not cross itself, little is left. The numbers are indices into `outline`.
ClippedEars clipEars(std::span<const glm::vec3> outline, glm::vec3 normal);

} // namespace patina
