#pragma once

#include <glm/vec3.hpp>

#include <cstdint>

namespace patina {

/// How light becomes the levels of a picture. The defaults only cut off what is brighter than white.
struct ToneMapping {
    enum class Curve : std::uint8_t { None, Neutral, Aces };

    float exposure = 0; ///< In stops, each of which doubles the light.
    Curve curve = Curve::None;

    bool operator==(const ToneMapping&) const = default;

    bool isOff() const { return *this == ToneMapping(); }
    /// The factor that the exposure stands for.
    float gain() const;
    /// Returns channels from 0 to 1. As in X_ITE, a physical material is mapped in linear light, and all else in the
    /// screen's own levels.
    glm::vec3 apply(glm::vec3 color) const;
};

} // namespace patina
