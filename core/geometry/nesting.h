#pragma once

#include "core/geometry/box.h"

#include <optional>
#include <span>
#include <vector>

namespace patina {

/// A box in its own coordinates, and the matrix that places it.
struct PlacedBox {
    Box bounds;
    glm::mat4 toWorld;

    bool contains(glm::vec3 point) const;
};

/// For each box, the index of the smallest other box that holds it. Blending needs this, because the centres of two
/// nested shapes do not tell which is in front. Among thousands of boxes, only the largest count as containers.
std::vector<std::optional<std::size_t>> containersOf(std::span<const PlacedBox> boxes);

} // namespace patina
