#pragma once

#include "render/batching/mesh_levels.h"

#include <map>
#include <optional>
#include <unordered_map>

namespace patina {

/// Makes and keeps the simplified meshes that drafts are drawn with.
class PreviewLod {
public:
    /// A mesh with about `detail` of the triangles or points. It has more triangles where it would otherwise depart
    /// from the original by more than maxPixelError. For a detail of 1, it is the original.
    MeshPtr of(const MeshPtr& mesh, const ScreenScale& scale, float detail, const BatchLimits& limits = {});
    void takeAllOf(PreviewLod& other) { m_simplified.merge(other.m_simplified); }

private:
    struct Simplified {
        std::weak_ptr<const Mesh> source;
        std::optional<MeshLevels> levels = {}; ///< For a mesh of triangles.
        std::map<int, MeshPtr> thinnedPoints = {}; ///< By how often their count was halved.
    };

    Simplified& entryFor(const MeshPtr& mesh);
    MeshPtr thinned(const MeshPtr& points, float detail);

    std::unordered_map<const Mesh*, Simplified> m_simplified;
    std::size_t m_nextSweep = 0; ///< At this count of entries, the entries of deleted meshes are dropped.
};

} // namespace patina
