#pragma once

#include "core/assets/hdr_image.h"
#include "core/light/radiance_cube.h"

#include <optional>

namespace patina {

// The sun of an HDR panorama, which is too bright for its image to show.

struct Sun {
    glm::vec3 direction; ///< The direction towards the sun, in the panorama's frame.
    glm::vec3 irradiance; ///< The irradiance on a surface that faces the sun.
};

/// A small cube with all the panorama's light, however few pixels the sun covers. A typical part of it has the radiance
/// of mid grey, and `gain` is the factor that was applied for that.
struct ExposedPanorama {
    RadianceCube cube;
    float gain;

    static ExposedPanorama of(const HdrImage& image, PanoramaLayout layout);
};

/// Finds a small source that is far brighter than an image can hold. Its irradiance counts only that excess.
std::optional<Sun> findSun(const RadianceCube& exposed);

/// Brings any radiance into the range 0 to 1. Up to 0.6 nothing changes; above, it levels off and pales.
glm::vec3 toneMapped(glm::vec3 radiance);

} // namespace patina
