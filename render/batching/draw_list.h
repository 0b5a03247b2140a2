#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "render/batching/batcher.h"
#include "render/batching/preview_lod.h"

namespace patina {

class BvhCache;

/// An evaluated scene as the shapes and batches that show it. It needs no OpenGL, and so outlives any context.
class DrawList {
public:
    /// With a player, it shows what is being played.
    explicit DrawList(Document& document, Player* player = nullptr);

    EvaluatedScene& scene() { return m_scene; }
    const EvaluatedScene& scene() const { return m_scene; }
    const FlatScene& flat() { return m_scene.flat(); }
    Bindings& bindings() { return m_scene.bindings(); }

    /// The hierarchies that picking and tracing send their rays through. A job may keep the cache after the list is
    /// gone.
    const std::shared_ptr<BvhCache>& bvhCache() const { return m_bvhCache; }

    const Renderables& renderables() { return m_batcher.all(flat()); }
    /// The fewest renderables that show exactly these items.
    Renderables renderablesOf(const std::vector<std::uint32_t>& items) { return m_batcher.covering(flat(), items); }
    const BatchClassifier& classifier();
    /// The number of indices in all that is shown.
    std::size_t indexCount();

    const BatchLimits& limits() const { return m_batcher.limits(); }
    /// If the limits differ from the present ones, the scene is batched again.
    void setLimits(const BatchLimits& limits) { m_batcher.setLimits(limits); }

    /// The mesh to draw, which may be simplified if `detail` is below 1. `size` is the picture's, in nominal pixels.
    DrawMesh meshFor(const Renderable& renderable, const glm::mat4& worldToClip, float detail,
                     glm::vec2 size = {1920, 1080});
    /// While this is off, every mesh is drawn whole, whatever the detail.
    void setSimplifying(bool simplifies) { m_simplifies = simplifies; }
    bool simplifies() const { return m_simplifies; }

    /// Takes the meshes and images that another list has made of nodes which are about to join this document.
    void takeWorkOf(DrawList& other);

    /// A baked ground shadow does not count.
    Box bounds();
    Box boundsOf(const std::vector<std::uint32_t>& items) { return boundsOfRenderables(renderablesOf(items)); }
    Box boundsOfRenderables(std::span<const Renderable> renderables);
    /// How far the scene's far side is from a viewer; 0 for an empty scene.
    float reachFrom(glm::vec3 eye);

private:
    Batcher m_batcher;
    PreviewLod m_previewLod;
    bool m_simplifies = true;
    std::shared_ptr<BvhCache> m_bvhCache;
    EvaluatedScene m_scene;
};

} // namespace patina
