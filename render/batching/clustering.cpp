#include "render/batching/clustering.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <limits>

namespace patina {
namespace {

constexpr std::uint32_t noCluster = std::numeric_limits<std::uint32_t>::max();

/// Numbers the distinct keys from 0.
struct Clusters {
    explicit Clusters(const std::vector<std::uint64_t>& keys) : ofVertex(keys.size())
    {
        count = meshopt_generateVertexRemap(ofVertex.data(), nullptr, keys.size(), keys.data(), keys.size(),
                                            sizeof(std::uint64_t));
    }

    std::vector<std::uint32_t> ofVertex;
    std::size_t count;
};

/// A key for each vertex, which names its cell. A corner of a long triangle gets a key of its own, and so is not
/// merged.
std::vector<std::uint64_t> cellKeysOf(const Mesh& mesh, float cellSide)
{
    constexpr int bits = 20;
    std::vector<std::uint64_t> keys(mesh.positions.size());
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const glm::vec3 place = (mesh.positions[i] - mesh.bounds.low) / cellSide;
        for (int axis = 0; axis < 3; ++axis)
            keys[i] = keys[i] << bits |
                      (place[axis] > 0 ? static_cast<std::uint64_t>(std::min(place[axis], (1 << bits) - 1.F)) : 0);
    }
    const float longest = 3 * cellSide;
    const auto isLong = [&](std::uint32_t from, std::uint32_t to) {
        const glm::vec3 edge = mesh.positions[to] - mesh.positions[from];
        return glm::dot(edge, edge) > longest * longest;
    };
    for (std::size_t i = 0; i + 2 < mesh.indices.size(); i += 3) {
        const std::array corners{mesh.indices[i], mesh.indices[i + 1], mesh.indices[i + 2]};
        if (isLong(corners[0], corners[1]) || isLong(corners[1], corners[2]) || isLong(corners[2], corners[0])) {
            for (const std::uint32_t corner : corners)
                keys[corner] = std::uint64_t{1} << 3 * bits | corner;
        }
    }
    return keys;
}

/// For each cell, the vertex that is nearest to the mean of its vertices.
std::vector<std::uint32_t> middleVerticesOf(const Mesh& mesh, const Clusters& cells)
{
    std::vector<glm::vec4> sums(cells.count, glm::vec4(0));
    for (std::size_t i = 0; i < mesh.positions.size(); ++i)
        sums[cells.ofVertex[i]] += glm::vec4(mesh.positions[i] - mesh.bounds.low, 1);
    std::vector<std::uint32_t> middles(cells.count, noCluster);
    std::vector<float> distances(cells.count);
    for (std::uint32_t i = 0; i < mesh.positions.size(); ++i) {
        const std::uint32_t cell = cells.ofVertex[i];
        const glm::vec3 offset = mesh.positions[i] - mesh.bounds.low - glm::vec3(sums[cell]) / sums[cell].w;
        if (const float distance = glm::dot(offset, offset); middles[cell] == noCluster || distance < distances[cell]) {
            middles[cell] = i;
            distances[cell] = distance;
        }
    }
    return middles;
}

/// Whether one vertex can stand for another in its cell: they lie on the same side of any crease, or seam of a texture.
bool canMerge(const Mesh& mesh, std::uint32_t one, std::uint32_t other)
{
    constexpr float minCosine = 0.6F;
    constexpr float maxTextureStep = 0.06F;
    if (!mesh.normals.empty() && glm::dot(mesh.normals[one], mesh.normals[other]) < minCosine)
        return false;
    return std::ranges::all_of(mesh.textureCoordinates, [&](const TextureCoordinates& set) {
        return set.points.empty() || glm::distance(set.points[one], set.points[other]) < maxTextureStep;
    });
}

} // namespace

Mesh clustered(const Mesh& mesh, float cellSide)
{
    const Clusters cells(cellKeysOf(mesh, cellSide));
    const std::vector<std::uint32_t> middles = middleVerticesOf(mesh, cells);
    Mesh simpler = mesh.withNoVertices();
    std::vector<std::uint32_t> copies(mesh.positions.size(), noCluster);
    for (std::size_t i = 0; i + 2 < mesh.indices.size(); i += 3) {
        const std::array corners{mesh.indices[i], mesh.indices[i + 1], mesh.indices[i + 2]};
        const std::array at{cells.ofVertex[corners[0]], cells.ofVertex[corners[1]], cells.ofVertex[corners[2]]};
        if (at[0] == at[1] || at[1] == at[2] || at[2] == at[0])
            continue;
        for (const std::uint32_t corner : corners) {
            const std::uint32_t middle = middles[cells.ofVertex[corner]];
            const std::uint32_t kept = canMerge(mesh, corner, middle) ? middle : corner;
            if (copies[kept] == noCluster) {
                copies[kept] = simpler.copyVertex(mesh, kept);
                simpler.positions.back() = mesh.positions[middle];
            }
            simpler.indices.push_back(copies[kept]);
        }
    }
    return simpler;
}

} // namespace patina
