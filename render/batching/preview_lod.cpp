#include "render/batching/preview_lod.h"

#include "core/geometry/normals.h"
#include "render/batching/mesh_joiner.h"

#include <algorithm>

namespace patina {
namespace {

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

/// Of a batched mesh: each part that looks only a few pixels wide as one triangle that faces the eye, and the others
/// that are in view as they are.
MeshPtr withImpostors(const MeshPtr& batch, const ScreenScale& scale, float detail)
{
    const Mesh& mesh = *batch;
    const glm::mat4 rows = glm::transpose(scale.toClip());
    const Impostor impostor(unitOrZero(rows[0]), unitOrZero(rows[1]));
    const glm::vec2 magnification(glm::length(glm::vec3(rows[0])), glm::length(glm::vec3(rows[1])));

    // The radius of each in pixels, and its index.
    std::vector<std::pair<float, std::size_t>> seen;
    seen.reserve(mesh.parts.size());
    std::size_t largeCount = 0;
    for (std::size_t i = 0; i < mesh.parts.size(); ++i) {
        const Box& bounds = mesh.parts[i].bounds;
        const float radius = bounds.radius();
        const glm::vec4 center = scale.toClip() * glm::vec4(bounds.center(), 1);
        const glm::vec2 beyond = glm::abs(glm::vec2(center)) - 2 * radius * magnification;
        if (std::max(beyond.x, beyond.y) > center.w + radius * glm::length(glm::vec3(rows[3])))
            continue;
        const float pixel = scale.pixelSizeIn(bounds);
        seen.emplace_back(pixel > 0 ? radius / pixel : std::numeric_limits<float>::max(), i);
        largeCount += seen.back().first > maxImpostorRadius ? 1 : 0;
    }
    // The batch is on the graphics card already, so drawing it is quicker than copying much of it.
    if (2 * largeCount > mesh.parts.size())
        return batch;
    const auto fullCount =
        std::min(seen.size(), static_cast<std::size_t>(detail * static_cast<float>(mesh.parts.size()) / 2));
    std::ranges::nth_element(seen, seen.begin() + static_cast<std::ptrdiff_t>(fullCount), std::greater());

    // With too few triangles for all, the impostor of a tiny part stands for several.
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
        if (const float pixels = seen[rank].first; rank >= fullCount && pixels <= maxImpostorRadius) {
            const bool standsForSeveral = pixels * std::max(growth, 2.F) <= maxPixelError;
            if (!standsForSeveral || i % stride == 0)
                addImpostor(draft, mesh, i, impostor, (standsForSeveral ? growth : 1) * part.bounds.radius());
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

MeshPtr PreviewLod::of(const MeshPtr& mesh, const ScreenScale& scale, float detail)
{
    constexpr std::size_t minIndices = 3 * 256;
    if (detail >= 1 || (mesh->parts.empty() && mesh->indices.size() < minIndices) ||
        mesh->primitive == Mesh::Primitive::Lines)
        return mesh;
    if (!mesh->parts.empty())
        return withImpostors(mesh, scale, detail);
    if (mesh->primitive == Mesh::Primitive::Points)
        return thinned(mesh, detail);
    std::optional<MeshLevels>& levels = entryFor(mesh).levels;
    return (levels ? *levels : levels.emplace(*mesh)).choose(mesh, scale, detail);
}

PreviewLod::Simplified& PreviewLod::entryFor(const MeshPtr& mesh)
{
    if (m_simplified.size() >= m_nextSweep) {
        std::erase_if(m_simplified, [](const auto& entry) { return entry.second.source.expired(); });
        m_nextSweep = 2 * m_simplified.size() + 1;
    }
    Simplified& known = m_simplified[mesh.get()];
    if (known.source.expired())
        known = {mesh};
    return known;
}

/// The points that are left stay where they are.
MeshPtr PreviewLod::thinned(const MeshPtr& points, float detail)
{
    constexpr std::size_t minLeft = 3 * 64;
    int halvings = static_cast<int>(std::lround(-std::log2(detail)));
    while (halvings > 0 && points->indices.size() >> halvings < minLeft)
        --halvings;
    if (halvings == 0)
        return points;
    MeshPtr& thin = entryFor(points).byHalvings[halvings];
    if (!thin) {
        std::vector<std::uint32_t> indices(points->indices.size() >> halvings);
        for (std::size_t i = 0; i < indices.size(); ++i)
            indices[i] = points->indices[i << halvings];
        thin = std::make_shared<const Mesh>(points->withOnly(indices));
    }
    return thin;
}

} // namespace patina
