#pragma once

#include <glm/vec3.hpp>

#include <cmath>

namespace patina {

// The sRGB curve of IEC 61966-2-1, for one channel.

inline double toSrgb(double linear)
{
    return linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

inline double toLinear(double srgb)
{
    return srgb < 0.04045 ? srgb / 12.92 : std::pow((srgb + 0.055) / 1.055, 2.4);
}

// These apply the curve to each channel of a colour.

inline glm::dvec3 inSrgb(glm::dvec3 linear)
{
    return {toSrgb(linear.r), toSrgb(linear.g), toSrgb(linear.b)};
}

inline glm::dvec3 inLinear(glm::dvec3 srgb)
{
    return {toLinear(srgb.r), toLinear(srgb.g), toLinear(srgb.b)};
}

/// Rounds to this many decimals, so that a computed value is short in the file.
inline double roundedTo(int decimals, double number)
{
    const double scale = std::pow(10.0, decimals);
    return std::round(number * scale) / scale + 0.0; // Adding zero turns -0 into 0.
}

/// Rounds to this many significant digits.
inline double roundedToDigits(int digits, double number)
{
    if (number == 0)
        return 0;
    const int decimals = digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(number))));
    // Dividing by 0.01 would not give a whole number, but multiplying by 100 does.
    const double unit = std::pow(10.0, -decimals);
    return decimals >= 0 ? roundedTo(decimals, number) : std::round(number / unit) * unit;
}

} // namespace patina
