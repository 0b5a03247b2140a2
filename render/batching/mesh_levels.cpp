#include "render/batching/mesh_levels.h"

#include "render/batching/clustering.h"

#include <algorithm>
#include <array>
#include <numbers>

namespace patina {
namespace {

/// The median of a sample of the mesh's edges.
float medianEdgeLength(const Mesh& mesh)
{
    constexpr std::size_t samples = 101;
    const std::size_t triangles = mesh.indices.size() / 3;
    std::array<float, samples> lengths{};
    for (std::size_t i = 0; i < samples; ++i) {
        const std::size_t first = 3 * (i * triangles / samples);
        const float length = glm::distance(mesh.positions[mesh.indices[first + i % 3]],
                                           mesh.positions[mesh.indices[first + (i + 1) % 3]]);
        lengths.at(i) = std::isfinite(length) ? length : 0;
    }
    std::ranges::nth_element(lengths, lengths.begin() + samples / 2);
    return lengths[samples / 2];
}

} // namespace

MeshLevels::MeshLevels(const Mesh& mesh) : m_levels{{0, nullptr}}, m_bounds(mesh.bounds)
{
    for (std::size_t blocks = 1; blocks < blockCount; blocks *= 2) {
        const glm::vec3 sides = m_bounds.size() / glm::vec3(m_divisions);
        m_divisions[sides.x >= std::max(sides.y, sides.z) ? 0 : sides.y >= sides.z ? 1 : 2] *= 2;
    }

    // Each level has about half the triangles of the one before. It is made from the level two before, whose cells
    // lie within its own, so that the errors do not add up.
    constexpr std::size_t minIndices = 3 * 16;
    const float radius = m_bounds.radius();
    const float finest = std::max(1.5F * medianEdgeLength(mesh), radius / 32768);
    std::array<MeshPtr, 2> sources;
    std::array sides{finest, finest * std::numbers::sqrt2_v<float>};
    for (std::size_t turn = 0; std::isnormal(finest) && sides.at(turn) < radius / 2; turn = 1 - turn) {
        MeshPtr& level = sources.at(turn);
        level = std::make_shared<const Mesh>(clustered(level ? *level : mesh, sides.at(turn)));
        if (level->indices.size() < minIndices)
            break;
        const Mesh& last = m_levels.back().mesh ? *m_levels.back().mesh : mesh;
        if (5 * level->indices.size() < 4 * last.indices.size())
            m_levels.push_back({sides.at(turn), level});
        sides.at(turn) *= 2;
    }
}

std::size_t MeshLevels::levelFor(const Box& box, const ScreenScale& scale, std::size_t coarsest) const
{
    const float maxSide = maxPixelError * scale.pixelSizeIn(box);
    while (coarsest > 0 && m_levels[coarsest].cellSide > maxSide)
        --coarsest;
    return coarsest;
}

MeshPtr MeshLevels::choose(const MeshPtr& mesh, const ScreenScale& scale, float detail, const BatchLimits& limits)
{
    const auto meshAt = [&](std::size_t level) -> const MeshPtr& { return level == 0 ? mesh : m_levels[level].mesh; };
    const auto wantedIndices = static_cast<std::size_t>(detail * static_cast<float>(mesh->indices.size()));
    std::size_t wanted = 0;
    while (wanted + 1 < m_levels.size() && meshAt(wanted)->indices.size() > wantedIndices)
        ++wanted;
    const std::size_t whole = levelFor(m_bounds, scale, wanted);
    if (whole == wanted || meshAt(whole)->indices.size() < limits.minIndicesToMixLevels)
        return meshAt(whole);

    Choice choice(m_levels.size());
    for (std::size_t block = 0; block < blockCount; ++block) {
        if (const Box box = blockBounds(block); box.mayBeSeen(scale.toClip()))
            choice[levelFor(box, scale, wanted)] |= Blocks{1} << block;
    }
    if (choice[whole] == ~Blocks{0})
        return meshAt(whole);
    const auto known = std::ranges::find(m_assembled, choice, &std::pair<Choice, MeshPtr>::first);
    if (known != m_assembled.end())
        return known->second;
    constexpr std::size_t maxKept = 4;
    if (m_assembled.size() == maxKept)
        m_assembled.pop_front();
    return m_assembled.emplace_back(choice, assembled(*mesh, choice)).second;
}

Box MeshLevels::blockBounds(std::size_t block) const
{
    const auto number = static_cast<int>(block);
    const glm::vec3 place(glm::ivec3(number, number / m_divisions.x, number / (m_divisions.x * m_divisions.y)) %
                          m_divisions);
    const glm::vec3 sides = m_bounds.size() / glm::vec3(m_divisions);
    return {m_bounds.low + place * sides, m_bounds.low + (place + 1.F) * sides};
}

std::vector<MeshLevels::Blocks> MeshLevels::blocksOfTriangles(const Mesh& mesh) const
{
    const glm::vec3 perUnit = glm::vec3(m_divisions) / glm::max(m_bounds.size(), glm::vec3(m_bounds.radius() * 1e-6F));
    const auto placeOf = [&](glm::vec3 point) {
        return glm::clamp(glm::ivec3((point - m_bounds.low) * perUnit), glm::ivec3(0), m_divisions - 1);
    };
    std::vector<Blocks> touched(mesh.indices.size() / 3);
    for (std::size_t triangle = 0; triangle < touched.size(); ++triangle) {
        Box box;
        for (std::size_t corner = 0; corner < 3; ++corner)
            box.add(mesh.positions[mesh.indices[3 * triangle + corner]]);
        const glm::ivec3 low = placeOf(box.low);
        const glm::ivec3 high = placeOf(box.high);
        for (int z = low.z; z <= high.z; ++z) {
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x)
                    touched[triangle] |= Blocks{1} << ((z * m_divisions.y + y) * m_divisions.x + x);
            }
        }
    }
    return touched;
}

/// A level gives every triangle that touches one of its blocks. So two levels overlap where they meet, and leave no
/// gap.
MeshPtr MeshLevels::assembled(const Mesh& original, const Choice& choice)
{
    constexpr std::uint32_t uncopied = std::numeric_limits<std::uint32_t>::max();
    Mesh whole = original.withNoVertices();
    for (std::size_t i = 0; i < m_levels.size(); ++i) {
        if (choice[i] == 0)
            continue;
        Level& level = m_levels[i];
        const Mesh& mesh = level.mesh ? *level.mesh : original;
        if (level.blocks.empty())
            level.blocks = blocksOfTriangles(mesh);
        std::vector<std::uint32_t> copies(mesh.positions.size(), uncopied);
        for (std::size_t triangle = 0; triangle < level.blocks.size(); ++triangle) {
            for (std::size_t corner = 0; corner < 3 && (level.blocks[triangle] & choice[i]) != 0; ++corner) {
                const std::uint32_t vertex = mesh.indices[3 * triangle + corner];
                if (copies[vertex] == uncopied)
                    copies[vertex] = whole.copyVertex(mesh, vertex);
                whole.indices.push_back(copies[vertex]);
            }
        }
    }
    return std::make_shared<const Mesh>(std::move(whole));
}

} // namespace patina
