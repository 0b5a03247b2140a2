#pragma once

#include "core/resolve/expansion.h"
#include "core/scene/path.h"

#include <glm/mat4x4.hpp>

namespace patina {

// The one definition of what a scene shows, and where. Drawing, picking, edits, checks, import and export all go
// through it, so a new kind of group is taught here and nowhere else.

/// Where a node stands. The matrices are doubles, because at map coordinates a float is good to only half a metre.
struct Placement {
    glm::dmat4 local{1}; ///< The node's own transformation.
    glm::dmat4 world{1}; ///< From the coordinates inside the node to those of the world.
    bool hidden = false; ///< The field `visible` is off in the node or in one above it.

    /// The placement of a child of the node that stands here.
    Placement of(const Node& child) const;
};

/// A child that its parent shows.
struct ShownChild {
    Node* node; ///< For a prototype instance this is the node that the instance draws.
    const Field* field; ///< The parent's field that holds the child. It is null for the content of an Inline.
    std::uint32_t index; ///< The child's position in that field.
    bool isOwn; ///< `node` is what the field holds, and does not come from a prototype or an Inline.
};

/// Whether the node's own field `visible` is off.
bool isInvisible(const Node& node);
/// Whether a group shows its child at a position. The levels of a LOD all count, because the camera chooses among them.
bool showsChild(const Node& group, std::size_t index);

/// Walks a scene as it is shown.
class Traversal {
public:
    enum class Next : std::uint8_t { Children, SkipChildren, Stop };
    /// `depth` is 0 for the node at which the walk starts.
    using Visitor = std::function<Next(Node& node, const Placement& placement, std::size_t depth)>;
    using Test = std::function<bool(const Node&)>;

    struct Found {
        NodePtr node;
        Path path; ///< It leads to the node, or to the prototype instance that draws the node.
        glm::dmat4 world;
    };

    /// Without an expansion, prototype instances and Inlines are taken as they stand, and show no children.
    explicit Traversal(Expansion* expansion = nullptr) : m_expansion(expansion) {}

    /// Calls `visit(child)` for each ShownChild of a node, in the order of the file.
    template <typename Visit> void forEachChild(const Node& parent, Visit visit) const
    {
        if (Node* content = inlinedContentOf(parent))
            visit(ShownChild{content, nullptr, 0, false});
        for (const Field* field : parent.type().childFields) {
            const Value::Nodes& children = parent.value(*field).nodes();
            for (std::uint32_t i = 0; i < children.size(); ++i) {
                Node* shown = m_expansion ? m_expansion->shown(children[i].get()) : children[i].get();
                if (shown && showsChild(parent, i))
                    visit(ShownChild{shown, field, i, shown == children[i].get()});
            }
        }
    }

    /// Visits a node and all that it shows, parents first. A node that is used in several places is visited at each, so
    /// the visitor must bound the depth and the count unless the scene is known to keep within the limits.
    void walk(Node& root, const Visitor& visitor) const;

    /// The first node at or under `root` that passes a test. The content of Inlines is not searched.
    std::optional<Found> findFirst(const Path& root, const Test& test) const;

private:
    Node* inlinedContentOf(const Node& node) const;
    bool walkFrom(Node& node, const Placement& above, std::size_t depth, const Visitor& visitor) const;

    Expansion* m_expansion;
};

/// The first shown node at or under `root` that has a role or is of a kind, among those that can be edited there. Null
/// if there is none.
template <typename Meaning> Path firstOwnNode(const Path& root, Meaning meaning)
{
    const auto found = Traversal().findFirst(root, [meaning](const Node& node) { return node.is(meaning); });
    return found ? found->path : Path();
}

/// From the coordinates inside the node at a path to those of the world. `valuesOf`, if given, stands in for each
/// transforming node on the way.
glm::dmat4 worldMatrixOf(const Path& path, const std::function<Node(const Node&)>& valuesOf = {});

} // namespace patina
