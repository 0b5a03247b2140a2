#pragma once

#include "render/batching/renderable.h"
#include "render/batching/view.h"

namespace patina {

/// Which faces of a two-sided mesh are drawn.
enum class Sides : std::uint8_t { All, Back, Front };

/// A renderable, or one part of a transparent batch, as one view sees it.
struct VisibleItem {
    const Renderable* renderable;
    Submesh part; ///< Within the renderable's mesh.
    glm::mat4 toEye;
    std::uint32_t partIndex = nowhere; ///< In the batch, or nowhere for a whole renderable.
    Sharing sharing = Sharing::None; ///< In this view: None, Instanced or Joined.
    bool isSubpixel = false; ///< It looks so small that the draft shows an impostor in its place.
    Sides sides = Sides::All;

    /// The number of indices that it adds to a joined mesh.
    std::size_t drawnIndexCount() const { return isSubpixel ? 3 : part.indexCount(); }
    // The ball around it, in eye space.
    glm::vec3 center() const { return toEye * glm::vec4(part.center, 1); }
    float radius() const;
    /// In normalized device coordinates. It is the whole screen for an item that reaches behind the eye.
    Box boxOnScreen(const View& view) const;
};

inline constexpr Box wholeScreen{glm::vec3(-1), glm::vec3(1)};

/// Items that are drawn with one OpenGL call. They all have the same PipelineState.
struct DrawCall {
    std::vector<const VisibleItem*> items;

    const ResolvedAppearance& appearance() const { return items.front()->renderable->appearance(); }
    std::uint32_t scope() const { return items.front()->renderable->item->scope; }
    /// At full detail.
    std::size_t indexCount() const;
    Box worldBounds(const FlatScene& flat) const;
};

/// The vertices of a draw call, and where they are drawn.
struct DrawGeometry {
    DrawMesh mesh;
    glm::mat4 toEye{1}; ///< For instances, that of the first.
    PartTablePtr parts = {};
    std::size_t instances = 1;
    bool hasFarSidesFirst = false; ///< The faces of each part are in order already, so one pass draws both sides.
    bool isDecal = false; ///< It lies on another surface, and must win the depth test against that.
    Sides sides = Sides::All;
};

} // namespace patina
