#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace patina {

struct ClippedEars {
    std::vector<std::uint32_t> triangles;
    std::vector<std::uint32_t> rest; ///< The outline of what is left.
    /// The rest runs clockwise, which happens only if the whole outline crosses itself or runs clockwise too.
    bool isRestTurned;
};

/// Cuts triangles off a flat outline that runs counter-clockwise about the normal, for as long as some triangle
/// contains no other point. Little is left of an outline that does not cross itself. The results are indices into
/// `outline`.
ClippedEars clipEars(std::span<const glm::vec3> outline, glm::vec3 normal);

} // namespace patina
