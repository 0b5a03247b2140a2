#include "core/light/brightest_direction.h"

#include <algorithm>
#include <cmath>

namespace patina {

std::optional<glm::vec3> brightestDirectionOf(RadianceCube cube)
{
    constexpr int coarseSide = 16;
    constexpr float minContrast = 1.05F;
    constexpr int steps = 4;
    const float minCosine = std::cos(glm::radians(40.F));

    while (cube.side() > coarseSide)
        cube = cube.halved();
    float peak = 0;
    glm::vec3 middle(0);
    cube.forEachTexel([&](glm::vec3 direction, float /*solidAngle*/, glm::vec3 radiance) {
        if (luminanceOf(radiance) > peak) {
            peak = luminanceOf(radiance);
            middle = direction;
        }
    });
    const float mean = luminanceOf(cube.mean());
    if (peak <= minContrast * mean)
        return std::nullopt;

    // Any texel of an even lamp may be the brightest. Each step moves to the centroid of the bright texels nearby.
    const float threshold = glm::mix(mean, peak, 0.75F);
    for (int step = 0; step < steps; ++step) {
        glm::vec3 sum(0);
        cube.forEachTexel([&](glm::vec3 direction, float solidAngle, glm::vec3 radiance) {
            if (glm::dot(direction, middle) > minCosine)
                sum += direction * solidAngle * std::max(luminanceOf(radiance) - threshold, 0.F);
        });
        middle = glm::normalize(sum);
    }
    return middle;
}

} // namespace patina
