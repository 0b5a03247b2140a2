#pragma once

#include "core/light/radiance_cube.h"

#include <array>

namespace patina {

/// The light that a matt white surface gives back, by its normal, as spherical harmonics up to the second order
/// (Ramamoorthi and Hanrahan, "An Efficient Representation for Irradiance Environment Maps", 2001).
struct Harmonics {
    static constexpr std::size_t count = 9;

    /// The coefficients of 1, y, z, x, xy, yz, 3zz - 1, xz and xx - yy, as image_light.glsl reads them.
    std::array<glm::vec3, count> factors{};

    /// Computes the harmonics for these surroundings.
    static Harmonics under(const RadianceCube& surroundings);
    /// Fits the harmonics to a cube that already holds what such a surface reflects.
    static Harmonics fitting(const RadianceCube& diffuse);
    /// From the irradiance in the orthonormal basis, as red, green and blue in turn. Missing numbers are 0.
    static Harmonics ofIrradiance(std::span<const double> coefficients);

    glm::vec3 towards(glm::vec3 normal) const;
};

} // namespace patina
