#pragma once

#include "render/batching/draw_list.h"
#include "render/batching/view.h"

namespace patina {

/// One of a list's draw calls, or one part of a batch, from one view.
struct Seen {
    const DrawItem* item;
    const Mesh* mesh;
    Mesh::Part part;
    glm::mat4 toEye;
    std::uint32_t partIndex = nowhere; ///< In the batch.
    bool isSpeck = false; ///< So small that a draft shows an impostor for it.

    /// In clip space; all of it for one that reaches behind the eye.
    Box boxOnScreen(const View& view) const;
};

/// Some that are drawn at once.
struct Run {
    std::vector<const Seen*> members;
    bool isInstanced = false;

    /// At full detail.
    std::size_t indexCount() const;
    /// In the world.
    Box bounds(const FlatScene& flat) const;
};

/// The geometry of one call to OpenGL.
struct Drawable {
    MeshPtr mesh;
    glm::mat4 toEye{1}; ///< Of the first instance.
    PartTablePtr parts = {}; ///< As shape.vert reads it.
    std::size_t instances = 1;
    bool hasFarSidesFirst = false;
};

/// Joins, for one view, what the Batcher cannot join for good: transparent shapes, whose order depends on the view;
/// shapes that turn to the viewer; and repeats of a large mesh, which become instances.
class RunMaker {
public:
    RunMaker(DrawList& list, const View& view, float detail);

    Seen see(const DrawItem& item) const;
    /// Adds what is to be sorted of a transparent item: itself, or of a batch the parts that are in view.
    void seeParts(Seen seen, std::vector<Seen>& parts) const;

    // The runs point into `shapes`.
    std::vector<Run> inAnyOrder(const std::vector<Seen>& shapes) const;
    /// A shape moves ahead of its turn, into an earlier run, only past shapes that it does not overlap. So the picture
    /// is that of drawing them one by one.
    std::vector<Run> farToNear(const std::vector<Seen>& shapes) const;
    Drawable drawableOf(const Run& run) const;

private:
    MeshPtr meshOf(const Seen& seen) const;
    bool looksLikeSpeck(const Seen& seen) const;
    std::optional<BatchKey> keyOf(const Seen& seen) const;
    Drawable instancesOf(const Run& run) const;
    Drawable joinedMeshOf(const Run& run) const;

    DrawList& m_list;
    const FlatScene& m_flat;
    View m_view;
    float m_detail;
    float m_cellSize;
};

/// Wide lines and points, and what a shader moves, may show outside their bounds.
bool staysInBounds(const DrawItem& item);

} // namespace patina
