#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// A node to be edited, which may not exist yet, such as the material of a Shape that has no Appearance.
class EditTarget {
public:
    /// One step down from the anchor: a field, and the node type to create if the field is empty. In a field of many
    /// nodes, the link leads to the first node of that type, and a new node goes before the others.
    struct Link {
        Id field;
        Id type;
    };

    EditTarget(Path path) : m_anchor(std::move(path)) {}
    EditTarget(Path anchor, std::vector<Link> links) : m_anchor(std::move(anchor)), m_links(std::move(links)) {}

    EditTarget below(Id field, Id type) const;

    /// Returns the existing node from which the links start.
    const Path& anchor() const { return m_anchor; }
    /// Returns the node, or a default node of its type if it does not exist yet.
    const Node& node() const;
    bool exists() const { return find() != nullptr; }
    /// Returns the node's path, which is null if the node does not exist yet or has left the scene.
    Path path() const;
    /// Creates the missing nodes. Needs an open undo step. Throws EditError.
    Path make(Document& document) const;

private:
    const Node* find() const;

    Path m_anchor;
    std::vector<Link> m_links;
};

using EditTargets = std::vector<EditTarget>;

/// Removes targets that lead to the same node as an earlier target.
EditTargets distinct(EditTargets targets);

} // namespace patina
