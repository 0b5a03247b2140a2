#include "core/material/surface_vectors.h"

#include <algorithm>

namespace patina {

std::size_t surfaceVectorCount(bool withExtensions)
{
    return 1 + (surfaceNumberCount(withExtensions) + 3) / 4;
}

void appendSurfaceVectors(std::vector<glm::vec4>& vectors, const Surface& surface, bool withExtensions)
{
    const std::size_t first = vectors.size();
    const std::size_t count = surfaceVectorCount(withExtensions);
    vectors.resize(first + count, glm::vec4(0));
    vectors[first] = surface.color;
    for (std::size_t i = 0; i < std::min(surface.numbers.size(), 4 * (count - 1)); ++i)
        vectors[first + 1 + i / 4][static_cast<int>(i % 4)] = surface.numbers[i];
}

} // namespace patina
