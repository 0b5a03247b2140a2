#pragma once

#include <glm/glm.hpp>

#include <array>
#include <limits>

namespace patina {

/// An axis-aligned bounding box; it starts empty.
struct Box {
    glm::vec3 low{std::numeric_limits<float>::max()};
    glm::vec3 high{std::numeric_limits<float>::lowest()};

    bool isEmpty() const { return low.x > high.x; }
    glm::vec3 center() const { return (low + high) / 2.F; }
    glm::vec3 size() const { return high - low; }
    float radius() const { return isEmpty() ? 0 : glm::length(size()) / 2; }

    bool touches(const Box& other) const
    {
        return glm::all(glm::lessThanEqual(low, other.high)) && glm::all(glm::lessThanEqual(other.low, high));
    }

    void add(glm::vec3 point)
    {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }

    void add(const Box& other)
    {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }

    /// Bit 0 of the index chooses x, bit 1 y and bit 2 z.
    glm::vec3 corner(unsigned index) const
    {
        return glm::mix(low, high, glm::bvec3(index & 1U, index & 2U, index & 4U));
    }

    /// Returns false only if the box lies wholly beyond one side of the clip space that the matrix leads to.
    bool mayBeSeen(const glm::mat4& toClip) const
    {
        const glm::mat4 rows = glm::transpose(toClip);
        for (int side = 0; side < 6; ++side) {
            const glm::vec4 plane = rows[3] + rows[side / 2] * (side % 2 == 0 ? 1.F : -1.F);
            if (glm::dot(plane, glm::vec4(center(), 1)) + glm::dot(glm::abs(glm::vec3(plane)), size() / 2.F) < 0)
                return false;
        }
        return true;
    }

    Box transformed(const glm::mat4& matrix) const
    {
        Box box;
        for (unsigned i = 0; i < 8 && !isEmpty(); ++i)
            box.add(glm::vec3(matrix * glm::vec4(corner(i), 1)));
        return box;
    }
};

} // namespace patina
