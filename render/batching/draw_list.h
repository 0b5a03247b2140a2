#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "render/batching/batcher.h"
#include "render/batching/preview_lod.h"

namespace patina {

/// An evaluated scene as the draw calls that show it. It needs no OpenGL, and so outlives any context.
class DrawList {
public:
    /// With a player, it shows what is being played.
    explicit DrawList(Document& document, Player* player = nullptr);

    EvaluatedScene& scene() { return m_scene; }
    const EvaluatedScene& scene() const { return m_scene; }
    const FlatScene& flat() { return m_scene.flat(); }
    Bindings& bindings() { return m_scene.bindings(); }

    const DrawCalls& renderables() { return m_batcher.all(flat()); }
    /// The fewest that show just these items.
    DrawCalls renderablesOf(const std::vector<std::uint32_t>& items) { return m_batcher.covering(flat(), items); }
    /// The lightCellSize by which the calls are batched.
    float cellSize();
    /// Of all that is shown.
    std::size_t indexCount();

    /// The mesh to draw, which for a detail below 1 may be a simpler one. `size` is the picture's, in nominal pixels.
    MeshPtr meshFor(const DrawItem& call, const glm::mat4& worldToClip, float detail, glm::vec2 size = {1920, 1080});
    /// Without this, every mesh is drawn whole, whatever the detail.
    void setSimplifying(bool simplifies) { m_simplifies = simplifies; }
    bool simplifies() const { return m_simplifies; }

    /// For nodes that are about to join the document: takes the meshes and images that a list of them has made.
    void takeWorkOf(DrawList& other);

    Box bounds();
    Box boundsOf(const std::vector<std::uint32_t>& items) { return boundsOfCalls(renderablesOf(items)); }
    Box boundsOfCalls(const DrawCalls& calls);
    /// How far the scene's far side is from a viewer; 0 for an empty scene.
    float reachFrom(glm::vec3 eye);

private:
    Batcher m_batcher;
    PreviewLod m_previewLod;
    bool m_simplifies = true;
    EvaluatedScene m_scene;
};

} // namespace patina
