#pragma once

#include "core/evaluate/flat_scene.h"
#include "render/batching/batch_classifier.h"
#include "render/batching/mesh_joiner.h"

namespace patina {

/// Small shapes with one BatchKey, copied into one mesh.
struct Batch {
    JoinedMeshPtr mesh;
    std::vector<Submesh> parts;
    /// The front material of each part. Null for lines, and for opaque parts that all have one appearance.
    PartTablePtr surfaces;
    std::vector<std::uint32_t> members; ///< The item of each part, counted from `firstItem`.
    std::uint32_t firstItem = 0;
    std::uint32_t anchor = 0; ///< The occurrence in whose coordinates the mesh lies.
    glm::vec3 origin{0}; ///< The mesh's origin in those coordinates.
};

/// One shape or one batch, in no particular view. It is valid until the scene next changes.
struct Renderable {
    const DrawItem* item; ///< For a batch, the first member, whose PipelineState the others share.
    Sharing sharing = Sharing::None;
    const Batch* batch = nullptr;

    const ResolvedAppearance& appearance() const { return item->appearance->get(); }
    const Mesh& mesh() const { return batch ? *batch->mesh : *item->mesh->get(); }
    /// The mesh, with tangents if the appearance needs them.
    DrawMesh drawnMesh() const { return batch ? DrawMesh(batch->mesh) : DrawMesh(item->drawnMesh()); }
    bool isShown(const FlatScene& flat) const { return batch || flat.isShown(*item); }
    /// The matrix from the mesh to the world.
    glm::dmat4 toWorld(const FlatScene& flat) const;
    /// False for wide lines and points, and for what a scene's shader moves. Those may show outside the mesh's bounds.
    bool staysInBounds() const;
};

using Renderables = std::vector<Renderable>;

} // namespace patina
