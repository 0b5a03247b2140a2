#include "render/batching/preview_lod.h"

#include "core/geometry/normals.h"
#include "render/batching/mesh_joiner.h"

#include <meshoptimizer.h>

#include <algorithm>

namespace patina {
namespace {

MeshPtr reduced(const Mesh& mesh, std::size_t indexCount)
{
    std::vector<std::uint32_t> indices(mesh.indices.size());
    if (mesh.primitive == Mesh::Primitive::Triangles) {
        indices.resize(meshopt_simplifySloppy(indices.data(), mesh.indices.data(), indices.size(),
                                              &mesh.positions.front().x, mesh.positions.size(), sizeof(glm::vec3),
                                              std::min(indexCount, indices.size()) / 3 * 3, 1, nullptr));
    } else {
        indices.resize(indexCount);
        for (std::size_t i = 0; i < indexCount; ++i)
            indices[i] = mesh.indices[i * mesh.indices.size() / indexCount];
    }
    return std::make_shared<const Mesh>(mesh.withOnly(indices));
}

/// It reads no more of the mesh than it must, as that is seldom in the processor's cache.
void addImpostor(Mesh& draft, const Mesh& mesh, std::size_t partIndex, const Impostor& impostor, float radius)
{
    const Mesh::Part& part = mesh.parts[partIndex];
    for (const glm::vec3 corner : impostor.corners(part.bounds.center(), radius)) {
        draft.indices.push_back(static_cast<std::uint32_t>(draft.positions.size()));
        draft.positions.push_back(corner);
        draft.normals.push_back(impostor.normal());
        draft.partIndices.push_back(static_cast<float>(partIndex));
        if (!mesh.colors.empty())
            draft.colors.push_back(mesh.colors[part.firstVertex]);
        if (!mesh.tangents.empty())
            draft.tangents.emplace_back(1, 0, 0, 1);
        if (!mesh.textureCoordinates.front().points.empty())
            draft.textureCoordinates.front().points.push_back(mesh.textureCoordinates.front().points[part.firstVertex]);
    }
}

/// Of a batched mesh: the parts that look largest as they are, and each other that is in view as one triangle that
/// faces the eye.
MeshPtr withImpostors(const Mesh& mesh, const glm::mat4& toClip, float detail)
{
    const glm::mat4 rows = glm::transpose(toClip);
    const Impostor impostor(unitOrZero(rows[0]), unitOrZero(rows[1]));
    const glm::vec2 magnification(glm::length(glm::vec3(rows[0])), glm::length(glm::vec3(rows[1])));

    std::vector<std::pair<float, std::size_t>> seen;
    seen.reserve(mesh.parts.size());
    for (std::size_t i = 0; i < mesh.parts.size(); ++i) {
        const float radius = mesh.parts[i].bounds.radius();
        const glm::vec4 center = toClip * glm::vec4(mesh.parts[i].bounds.center(), 1);
        const glm::vec2 beyond = glm::abs(glm::vec2(center)) - 2 * radius * magnification;
        if (std::max(beyond.x, beyond.y) <= center.w)
            seen.emplace_back(center.w > radius ? -radius / center.w : -1.F, i);
    }
    const auto fullCount =
        std::min(seen.size(), static_cast<std::size_t>(detail * static_cast<float>(mesh.parts.size()) / 2));
    std::ranges::nth_element(seen, seen.begin() + static_cast<std::ptrdiff_t>(fullCount));

    // With too few triangles for all, each impostor stands for several.
    const float triangles = detail * static_cast<float>(mesh.indices.size()) / 3;
    const auto stride =
        static_cast<std::size_t>(std::clamp(static_cast<float>(seen.size()) / triangles + 0.5F, 1.F, 64.F));
    const float growth = std::pow(static_cast<float>(stride), 0.4F);

    Mesh draft = mesh.withNoVertices();
    draft.positions.reserve(4 * seen.size());
    draft.normals.reserve(4 * seen.size());
    draft.partIndices.reserve(4 * seen.size());
    draft.indices.reserve(6 * seen.size());
    for (std::size_t rank = 0; rank < seen.size(); ++rank) {
        const std::size_t i = seen[rank].second;
        const Mesh::Part& part = mesh.parts[i];
        constexpr float maxImpostorAngle = 0.02F; // In radians.
        if (rank >= fullCount && -seen[rank].first < maxImpostorAngle) {
            if (i % stride != 0)
                continue;
            addImpostor(draft, mesh, i, impostor, growth * part.bounds.radius());
            continue;
        }
        const auto base = static_cast<std::uint32_t>(draft.positions.size());
        for (std::uint32_t vertex = part.firstVertex; vertex < part.endVertex; ++vertex)
            draft.copyVertex(mesh, vertex);
        for (std::size_t at = part.firstIndex; at < part.endIndex; ++at)
            draft.indices.push_back(mesh.indices[at] - part.firstVertex + base);
    }
    return std::make_shared<const Mesh>(std::move(draft));
}

} // namespace

MeshPtr PreviewLod::of(const MeshPtr& mesh, const glm::mat4& toClip, float detail)
{
    constexpr std::size_t minIndices = 3 * 256;
    if (detail >= 1 || (mesh->parts.empty() && mesh->indices.size() < minIndices) ||
        mesh->primitive == Mesh::Primitive::Lines)
        return mesh;
    return mesh->parts.empty() ? simplified(mesh, detail) : withImpostors(*mesh, toClip, detail);
}

MeshPtr PreviewLod::simplified(const MeshPtr& mesh, float detail)
{
    if (m_simplified.size() >= m_nextSweep) {
        std::erase_if(m_simplified, [](const auto& entry) { return entry.second.source.expired(); });
        m_nextSweep = 2 * m_simplified.size() + 1;
    }
    Simplified& known = m_simplified[mesh.get()];
    if (known.source.expired())
        known = {mesh, {}};
    constexpr std::size_t minLeft = 3 * 64;
    int halvings = static_cast<int>(std::lround(-std::log2(detail)));
    while (halvings > 0 && mesh->indices.size() >> halvings < minLeft)
        --halvings;
    if (halvings == 0)
        return mesh;
    const auto [entry, isNew] = known.byHalvings.try_emplace(halvings);
    if (isNew)
        entry->second = reduced(entry == known.byHalvings.begin() ? *mesh : *std::prev(entry)->second,
                                mesh->indices.size() >> halvings);
    return entry->second;
}

} // namespace patina
