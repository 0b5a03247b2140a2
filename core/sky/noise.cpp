#include "core/sky/noise.h"

#include "core/jobs/parallel.h"

#include <glm/gtc/noise.hpp>

#include <algorithm>
#include <numeric>

namespace patina {
namespace {

void standardise(std::vector<float>& values)
{
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    const double deviation =
        std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) / count - mean * mean);
    for (float& value : values)
        value = static_cast<float>((value - mean) / deviation);
}

/// Worley's noise: the squared distance to the nearest of some points, one in each cell, in units of a cell. Each point
/// is drawn into the voxels around it, which is quicker than a search from each voxel.
std::vector<float> squaredDistances(int side, int cells)
{
    std::vector<float> nearest(static_cast<std::size_t>(side) * side * side, 1);
    const int reach = side / cells;
    for (int cell = 0; cell < cells * cells * cells; ++cell) {
        const glm::vec3 corner(glm::ivec3(cell % cells, cell / cells % cells, cell / (cells * cells)));
        const glm::vec3 point = (corner + glm::vec3(hashedShare(cell, cells, 1), hashedShare(cell, cells, 2),
                                                    hashedShare(cell, cells, 3))) *
                                static_cast<float>(reach);
        const glm::ivec3 low = glm::ivec3(point) - reach + 1;
        const glm::ivec3 high = low + 2 * reach;
        for (int z = low.z; z < high.z; ++z) {
            for (int y = low.y; y < high.y; ++y) {
                float* row = &nearest[static_cast<std::size_t>((z + side) % side * side + (y + side) % side) * side];
                for (int x = low.x; x < high.x; ++x) {
                    const glm::vec3 away = (glm::vec3(x, y, z) - point) / static_cast<float>(reach);
                    float& entry = row[(x + side) & (side - 1)];
                    entry = std::min(entry, glm::dot(away, away));
                }
            }
        }
    }
    return nearest;
}

} // namespace

const NoiseTables& NoiseTables::get()
{
    static const NoiseTables tables;
    return tables;
}

NoiseTables::NoiseTables() : m_patches(flatSide * flatSide)
{
    inParallel(m_patches.size(), flatSide, [this](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) {
            const glm::vec2 at = glm::vec2(glm::ivec2(index % flatSide, index / flatSide)) / float{flatSide};
            // The periods are unrelated, so that the octaves' grids do not line up.
            for (const float cells : {7.F, 13.F, 29.F, 61.F})
                m_patches[index] += glm::perlin(at * cells + 0.37F * cells, glm::vec2(cells)) / std::pow(cells, 0.9F);
        }
    });
    standardise(m_patches);

    std::vector<float> billows(solidSide * solidSide * solidSide);
    for (const int cells : {4, 8, 16}) {
        const float weight = std::pow(static_cast<float>(cells), -0.9F);
        std::ranges::transform(billows, squaredDistances(solidSide, cells), billows.begin(),
                               [weight](float sum, float distance) { return sum - weight * distance; });
    }
    standardise(billows);
    m_billows.resize(billows.size());
    std::ranges::transform(billows, m_billows.begin(), [](float value) {
        return static_cast<std::int8_t>(std::clamp(value * billowUnit, -127.F, 127.F));
    });
}

} // namespace patina
