#pragma once

#include "core/assets/hdr_image.h"
#include "core/light/radiance_cube.h"

#include <optional>

namespace patina {

// What an HDR panorama holds beyond its picture.

struct Sun {
    glm::vec3 direction; ///< Towards it, in the panorama's frame.
    glm::vec3 irradiance; ///< On a surface that faces it.
};

/// A small cube with all of the picture's light, however few pixels the sun covers. A middling part of it has the
/// radiance of a mid grey, and `gain` is what the picture was multiplied by for that.
struct ExposedPanorama {
    RadianceCube cube;
    float gain;

    static ExposedPanorama of(const HdrImage& image, PanoramaLayout layout);
};

/// A small source that is far brighter than a picture can hold. Its irradiance is of only that excess.
std::optional<Sun> findSun(const RadianceCube& exposed);

/// Brings any radiance into the range 0 to 1. Up to 0.6 nothing changes; above, it levels off and pales.
glm::vec3 toneMapped(glm::vec3 radiance);

} // namespace patina
