#pragma once

#include "core/sky/sky_settings.h"

#include <glm/glm.hpp>

#include <array>

namespace patina {

/// Ranges of hills round the horizon, one behind another.
class Hills {
public:
    struct Range {
        float cover = 0; ///< The share of the pixel that the range hides.
        float distance = 0; ///< In kilometres.
        glm::vec3 normal{0, 1, 0};
        float shade = 1; ///< A factor on the ground's colour, for woods and fields.
    };
    /// The farthest comes first.
    using Ranges = std::array<Range, 3>;

    explicit Hills(const SkySettings& settings);

    /// Whether a direction is low enough to meet a hill.
    bool mayHide(glm::vec3 direction) const { return m_height > 0 && direction.y < 2.2F * m_height; }
    /// `blur` is the angle of a pixel in radians.
    Ranges towards(glm::vec3 direction, float blur) const;
    /// Returns a factor on the ground's colour for the patches of the plain, which is seen from a low hill.
    float shadeOfPlain(glm::vec3 direction, float blur) const;

private:
    float m_height; ///< The sine of the elevation of a typical summit.
    glm::vec2 m_offset;
};

} // namespace patina
