#include "render/batching/preview_lod.h"

#include <cmath>

namespace patina {

MeshPtr PreviewLod::of(const MeshPtr& mesh, const ScreenScale& scale, float detail, const BatchLimits& limits)
{
    if (detail >= 1 || mesh->indices.size() < limits.minIndicesToSimplify || mesh->primitive == Mesh::Primitive::Lines)
        return mesh;
    if (mesh->primitive == Mesh::Primitive::Points)
        return thinned(mesh, detail);
    std::optional<MeshLevels>& levels = entryFor(mesh).levels;
    return (levels ? *levels : levels.emplace(*mesh)).choose(mesh, scale, detail, limits);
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

/// Keeps every second, fourth or eighth point and so on. The points that are kept stay where they are.
MeshPtr PreviewLod::thinned(const MeshPtr& points, float detail)
{
    constexpr std::size_t minLeft = 3 * 64;
    int halvings = static_cast<int>(std::lround(-std::log2(detail)));
    while (halvings > 0 && points->indices.size() >> halvings < minLeft)
        --halvings;
    if (halvings == 0)
        return points;
    MeshPtr& thin = entryFor(points).thinnedPoints[halvings];
    if (!thin) {
        std::vector<std::uint32_t> indices(points->indices.size() >> halvings);
        for (std::size_t i = 0; i < indices.size(); ++i)
            indices[i] = points->indices[i << halvings];
        thin = std::make_shared<const Mesh>(points->withOnly(indices));
    }
    return thin;
}

} // namespace patina
