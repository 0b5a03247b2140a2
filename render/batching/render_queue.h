#pragma once

#include "render/batching/draw_call.h"
#include "render/batching/draw_list.h"
#include "render/batching/impostors.h"

namespace patina {

/// The draw calls of one view, in the order in which they must be executed.
struct SortedCalls {
    std::vector<DrawCall> opaque;
    std::vector<DrawCall> transparent; ///< Glass is among them.
};

/// Takes a pass through the three steps of drawing one view. It needs no OpenGL.
///
/// 1. Build: the pass adds the renderables that it wants. Those in view become VisibleItems.
/// 2. Sort: `sort` orders the items, and merges them into DrawCalls. That covers what the Batcher cannot merge ahead of
///    time: transparent shapes, shapes that turn to the viewer, and repeats of a large mesh.
/// 3. Execute: the pass gives each call's `geometryOf` to the ShapePainter. Vertices are copied only in this step, so a
///    call that lies outside the frame's slice costs little.
///
/// The items are ordered by these keys, from left to right:
///
///     opaque        BatchKey, in order of first use   |  order of adding
///                   for speed                         |  for the same picture each time
///
///     transparent   as blend_order.h says
///
/// For speed, a transparent item then moves forward into an earlier call with its BatchKey, but only past items that it
/// does not overlap on the screen. So the picture is the same as if the items were drawn one by one.
class RenderQueue {
public:
    /// `detail` is the share of each mesh's triangles that is drawn. The scene must not change while the queue is used.
    RenderQueue(DrawList& list, const View& view, float detail);

    /// Adds what is in view of a renderable, which must outlive the queue.
    void add(const Renderable& renderable);
    /// Adds a renderable for a pass that draws only depth, where order does not matter. Nothing is culled.
    void addUnordered(const Renderable& renderable);

    /// The calls point into the queue, so nothing may be added while they are used.
    SortedCalls sort();

    DrawGeometry geometryOf(const DrawCall& call) const;

private:
    VisibleItem wholeItemOf(const Renderable& renderable) const;
    void addVisibleParts(const Batch& batch, VisibleItem item);
    bool isSubpixel(const VisibleItem& item) const;

    std::optional<BatchKey> keyOf(const VisibleItem& item) const;
    std::vector<DrawCall> sortByState() const;
    std::vector<DrawCall> sortForBlending();

    DrawMesh meshOf(const VisibleItem& item) const;
    DrawGeometry instancedGeometryOf(const DrawCall& call) const;
    DrawGeometry joinedGeometryOf(const DrawCall& call) const;

    DrawList& m_list;
    const FlatScene& m_flat;
    const BatchClassifier& m_classifier;
    View m_view;
    float m_detail;
    Impostors m_impostors; ///< In eye space.
    std::vector<VisibleItem> m_opaque;
    std::vector<VisibleItem> m_transparent;
};

} // namespace patina
