#pragma once

#include "core/light/tone_mapping.h"

#include <glm/glm.hpp>
#include <limits>

namespace patina {

/// A range of a frame's work, counted in the indices of all its draw calls. A slow frame is drawn a slice at a time.
struct Slice {
    static constexpr std::size_t unit = 6; ///< Slices end at multiples of this, so that no line or triangle is cut.
    static constexpr std::size_t whole = std::numeric_limits<std::size_t>::max() / 2;

    std::size_t begin = 0;
    std::size_t end = whole;
};

/// Where one pass looks from.
struct View {
    glm::mat4 toEye{1}; ///< From the world.
    glm::mat4 projection{1};
    glm::ivec2 size{1};
    float pixelScale = 1; ///< Device pixels in a nominal one: the width of the thinnest line.
    ToneMapping tone = {}; ///< Off for a view that is drawn into a texture, whose reader is mapped in its place.

    /// Far from the origin the two matrices nearly cancel, so they are multiplied in double precision.
    glm::mat4 toEyeFrom(const glm::dmat4& toWorld) const { return glm::dmat4(toEye) * toWorld; }
    glm::vec2 nominalSize() const { return glm::vec2(size) / pixelScale; }
    bool isParallel() const { return projection[3][3] != 0; }
};

/// The rotation from the world to an eye that faces one side of a cube, seen from inside and the right way up
/// (Environmental effects component, 24.2.1). The sides are in the order of cubeSides.
glm::mat4 towardsCubeSide(std::size_t side);

} // namespace patina
