#pragma once

#include "core/scene/path.h"
#include "core/scene/scene.h"

namespace patina {

/// The field of `parent` that suits a node of this type best: one that is free or holds many. Null if none takes it.
const Field* fieldFor(const Node& parent, const NodeType& child);

/// The standard nodes and the scene's prototypes that the field takes; with no field, that any field of `parent` takes.
/// In a page, only those that its library has.
std::vector<TypePtr> typesAllowed(const Scene& scene, const Node& parent, const Field* field);

/// The types of the prototypes that the scene declares.
std::vector<TypePtr> prototypesOf(Node& scene);

/// Where nodes go: into a field of the node at `parent`, before `index`.
struct Destination {
    static constexpr std::size_t atEnd = std::numeric_limits<std::size_t>::max();

    Path parent;
    const Field* field = nullptr; ///< Null for whichever suits each node.
    std::size_t index = atEnd;

    const Field* fieldFor(const NodeType& child) const;
    /// Why the node cannot go there; empty if it can.
    std::string objectionTo(Node& node) const;
};

/// In the selected node if it takes this type, else after it or its nearest ancestor whose parent does.
/// With `beside`, never in the selected node.
Destination destinationNear(const Path& selected, const NodeType& child, bool beside = false);

} // namespace patina
