#pragma once

#include "render/batching/mesh_levels.h"

#include <optional>

namespace patina {

/// Cheaper stand-ins for meshes, for frames that must be quick.
class PreviewLod {
public:
    /// One with about `detail` of the mesh's triangles, or with more where it would otherwise depart from the mesh by
    /// more than maxPixelError. For a detail of 1, the mesh itself.
    MeshPtr of(const MeshPtr& mesh, const ScreenScale& scale, float detail);
    void takeAllOf(PreviewLod& other) { m_simplified.merge(other.m_simplified); }

private:
    struct Simplified {
        std::weak_ptr<const Mesh> source;
        std::optional<MeshLevels> levels = {}; ///< Of triangles.
        std::map<int, MeshPtr> byHalvings = {}; ///< Of points.
    };

    Simplified& entryFor(const MeshPtr& mesh);
    MeshPtr thinned(const MeshPtr& points, float detail);

    std::unordered_map<const Mesh*, Simplified> m_simplified;
    std::size_t m_nextSweep = 0; ///< The count of entries at which those of meshes that are gone are dropped.
};

} // namespace patina
