#include "core/sky/sky_objects.h"

#include "core/sky/noise.h"

#include <algorithm>

namespace patina {
namespace {

/// The share of a pixel that a disc covers.
float discCover(float angle, float radius, float blur)
{
    return 1 - glm::smoothstep(radius - blur, radius + blur, angle);
}

} // namespace

float sunTowards(glm::vec3 direction, glm::vec3 towardsSun, float blur)
{
    constexpr float radius = 0.013F;
    const float angle = glm::distance(direction, towardsSun);
    if (angle > 0.6F)
        return 0;
    const float outside = std::max(angle - radius, 0.F);
    return 30 * discCover(angle, radius, blur) + 2.2F * std::exp(-outside / 0.009F) + 0.4F * std::exp(-outside / 0.06F);
}

float moonTowards(glm::vec3 direction, glm::vec3 towardsMoon, float blur)
{
    constexpr float radius = 0.021F;
    const float angle = glm::distance(direction, towardsMoon);
    if (angle > 0.8F)
        return 0;
    const float halo = 0.09F * std::exp(-angle / 0.03F) + 0.018F * std::exp(-angle / 0.12F);
    if (angle > radius + blur)
        return halo;
    const glm::vec3 right = glm::normalize(glm::cross(towardsMoon, glm::vec3(1e-4F, 1, 0)));
    const glm::vec2 onDisc =
        glm::vec2(glm::dot(direction, right), glm::dot(direction, glm::cross(right, towardsMoon))) / radius;
    const float seas = glm::smoothstep(-0.3F, 0.9F, NoiseTables::get().patches(0.11F * onDisc + 0.4F));
    return halo + glm::mix(1.9F, 0.8F, seas) * discCover(angle, radius, blur);
}

glm::vec3 starsTowards(glm::vec3 direction, int seed, float blur)
{
    const NoiseTables& noise = NoiseTables::get();
    const glm::vec3 pole = glm::normalize(glm::vec3(hashedShare(seed, 4) - 0.5F, 0.22F, hashedShare(seed, 5) - 0.5F));
    const float latitude = glm::dot(direction, pole);
    const float band = std::exp(-45 * latitude * latitude);
    glm::vec3 sum = glm::vec3(0.0045F, 0.0046F, 0.0055F) * band *
                    std::max(1 - 0.3F * noise.billows(0.7F * direction) + 0.15F * noise.billows(2.3F * direction), 0.F);

    // Each cell of a grid on a cube may hold a star. The chance goes with the cell's solid angle.
    constexpr float cells = 60;
    const glm::vec3 sizes = glm::abs(direction);
    const int axis = sizes.x > std::max(sizes.y, sizes.z) ? 0 : sizes.y > sizes.z ? 1 : 2;
    const float side = std::copysign(cells, direction[axis]);
    glm::ivec3 cell(glm::floor(direction * (cells / sizes[axis])));
    cell[axis] = static_cast<int>(2 * side);
    const auto random = [&](int which) { return hashedShare(cell.x, cell.y, cell.z, (seed & 0xFFFFFF) * 8 + which); };
    glm::vec3 point = glm::vec3(cell) + 0.2F + 0.6F * glm::vec3(random(0), random(1), random(2));
    point[axis] = side;
    if (const float nearness = cells / glm::length(point);
        random(5) > (0.26F + 0.24F * band) * nearness * nearness * nearness)
        return sum;
    // A star is as small as a pixel allows, and keeps its total light in larger pixels.
    constexpr float leastWidth = 0.0008F;
    const float width = std::max(leastWidth, 0.5F * blur);
    const float away = glm::distance(direction, glm::normalize(point)) / width;
    // As in the real sky, each magnitude has about three times the stars of the one before.
    const float brightness = std::min(0.036F * std::pow(random(3) + 1e-4F, -0.85F), 3.F);
    const glm::vec3 color = glm::mix(glm::vec3(0.75F, 0.85F, 1), glm::vec3(1, 0.88F, 0.72F), random(4));
    return sum + color * brightness * std::exp(-0.5F * away * away) * leastWidth * leastWidth / (width * width);
}

glm::vec3 spaceTowards(glm::vec3 direction, glm::vec3 towardsSun, int seed, float blur)
{
    // The far glare ends abruptly, which only a bright sky hides.
    const float glare = 1 - glm::smoothstep(0.F, 0.35F, glm::distance(direction, towardsSun));
    return 2.2F * starsTowards(direction, seed, blur) +
           glare * glare * sunTowards(direction, towardsSun, blur) * glm::vec3(1, 0.94F, 0.85F);
}

} // namespace patina
