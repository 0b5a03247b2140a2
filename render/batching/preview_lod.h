#pragma once

#include "core/evaluate/scene_cache.h"

namespace patina {

/// Cheaper stand-ins for meshes, for frames that must be quick.
class PreviewLod {
public:
    /// One with about `detail` of the mesh's triangles, to be seen through `toClip`; for a detail of 1, the mesh
    /// itself.
    MeshPtr of(const MeshPtr& mesh, const glm::mat4& toClip, float detail);
    void takeAllOf(PreviewLod& other) { m_simplified.merge(other.m_simplified); }

private:
    struct Simplified {
        std::weak_ptr<const Mesh> source;
        std::map<int, MeshPtr> byHalvings;
    };

    MeshPtr simplified(const MeshPtr& mesh, float detail);

    std::unordered_map<const Mesh*, Simplified> m_simplified;
    std::size_t m_nextSweep = 0; ///< The count of entries at which those of meshes that are gone are dropped.
};

} // namespace patina
