#pragma once

#include "core/geometry/box.h"

#include <algorithm>

namespace patina {

/// The most that a draft may depart from the true mesh, in nominal pixels: the side of a cell in which vertices merge.
inline constexpr float maxPixelError = 4;

/// How large lengths in a mesh's own coordinates look in a picture.
class ScreenScale {
public:
    /// `size` is the picture's, in nominal pixels.
    ScreenScale(const glm::mat4& toClip, glm::vec2 size)
        : m_toClip(toClip), m_rows(glm::transpose(toClip)),
          m_pixelsAtDepthOne(
              std::max(glm::length(glm::vec3(m_rows[0])) * size.x, glm::length(glm::vec3(m_rows[1])) * size.y) / 2)
    {
    }

    const glm::mat4& toClip() const { return m_toClip; }

    /// The length that looks one pixel long at the nearest corner of a box. 0 if the box reaches the eye.
    float pixelSizeIn(const Box& box) const
    {
        const glm::vec4& depth = m_rows[3];
        const float nearest =
            glm::dot(depth, glm::vec4(box.center(), 1)) - glm::dot(glm::abs(glm::vec3(depth)), box.size() / 2.F);
        return nearest > 0 ? nearest / m_pixelsAtDepthOne : 0;
    }

private:
    glm::mat4 m_toClip;
    glm::mat4 m_rows;
    float m_pixelsAtDepthOne;
};

} // namespace patina
