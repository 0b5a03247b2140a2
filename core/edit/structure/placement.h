#pragma once

#include "core/scene/path.h"
#include "core/scene/scene.h"

namespace patina {

/// Returns the best field of `parent` for a node of this type: a field that is empty or holds many nodes. Null if no
/// field accepts the type.
const Field* fieldFor(const Node& parent, const NodeType& child);

/// Returns the standard types and the scene's prototypes that the field accepts, or that any field of `parent` accepts
/// if `field` is null. In a web page, only the types that its X3D library has are returned.
std::vector<TypePtr> typesAllowed(const Scene& scene, const Node& parent, const Field* field);

/// Returns the types of the prototypes that the scene declares.
std::vector<TypePtr> prototypesOf(Node& scene);

/// Where nodes go: into a field of the node at `parent`, before `index`.
struct Destination {
    static constexpr std::size_t atEnd = std::numeric_limits<std::size_t>::max();

    Path parent;
    const Field* field = nullptr; ///< If null, each node goes into the field that suits it.
    std::size_t index = atEnd;

    const Field* fieldFor(const NodeType& child) const;
    /// Returns why the node cannot go there, or an empty string if it can.
    std::string objectionTo(Node& node) const;
};

/// Returns a place inside the selected node if that accepts this type. Otherwise the place is after the node, or after
/// its nearest ancestor whose parent accepts the type. With `beside`, the place is never inside the selected node.
Destination destinationNear(const Path& selected, const NodeType& child, bool beside = false);

} // namespace patina
