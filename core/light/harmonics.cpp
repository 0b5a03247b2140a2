#include "core/light/harmonics.h"

#include <numbers>

namespace patina {

namespace {

using Terms = std::array<float, Harmonics::count>;

/// The factors that make each term's square integrate to 1.
constexpr Terms norms{0.282095F, 0.488603F, 0.488603F, 0.488603F, 1.092548F,
                      1.092548F, 0.315392F, 1.092548F, 0.546274F};

Terms termsAt(glm::vec3 n)
{
    return {1, n.y, n.z, n.x, n.x * n.y, n.y * n.z, 3 * n.z * n.z - 1, n.x * n.z, n.x * n.x - n.y * n.y};
}

} // namespace

Harmonics Harmonics::under(const RadianceCube& surroundings)
{
    // Convolving with the clamped cosine, over pi, only scales each order.
    Harmonics harmonics = fitting(surroundings);
    for (std::size_t i = 1; i < count; ++i)
        harmonics.factors.at(i) *= i < 4 ? 2.F / 3 : 1.F / 4;
    return harmonics;
}

Harmonics Harmonics::fitting(const RadianceCube& diffuse)
{
    Harmonics harmonics;
    diffuse.forEachTexel([&](glm::vec3 direction, float solidAngle, glm::vec3 radiance) {
        const Terms terms = termsAt(direction);
        for (std::size_t i = 0; i < count; ++i)
            harmonics.factors[i] += radiance * (solidAngle * terms[i] * norms[i] * norms[i]);
    });
    return harmonics;
}

Harmonics Harmonics::ofIrradiance(std::span<const double> coefficients)
{
    Harmonics harmonics;
    for (std::size_t i = 0; i < std::min(coefficients.size(), 3 * count); ++i)
        harmonics.factors.at(i / 3)[static_cast<int>(i % 3)] =
            static_cast<float>(coefficients[i] * norms.at(i / 3) / std::numbers::pi);
    return harmonics;
}

glm::vec3 Harmonics::towards(glm::vec3 normal) const
{
    const Terms terms = termsAt(normal);
    glm::vec3 sum(0);
    for (std::size_t i = 0; i < count; ++i)
        sum += factors[i] * terms[i];
    return glm::max(sum, 0.F);
}

} // namespace patina
