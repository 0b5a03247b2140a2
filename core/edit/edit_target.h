#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// A node to be edited, which may not be there yet: a Shape's material, say, before it has an Appearance.
class EditTarget {
public:
    /// A field, and the type to make where it is empty. In a field of many nodes it is the first of that type, which
    /// is made ahead of the others.
    struct Link {
        Id field;
        Id type;
    };

    EditTarget(Path path) : m_anchor(std::move(path)) {}
    EditTarget(Path anchor, std::vector<Link> links) : m_anchor(std::move(anchor)), m_links(std::move(links)) {}

    EditTarget below(Id field, Id type) const;

    /// The node that it was given by, and that is there.
    const Path& anchor() const { return m_anchor; }
    /// The node, or until it is made a default one of its type.
    const Node& node() const;
    bool exists() const { return find() != nullptr; }
    /// Null if the node is not made yet, or no longer in the scene.
    Path path() const;
    /// Makes whatever is missing, as part of an open step. Throws EditError.
    Path make(Document& document) const;

private:
    const Node* find() const;

    Path m_anchor;
    std::vector<Link> m_links;
};

using EditTargets = std::vector<EditTarget>;

/// Each node once, however many of the targets lead to it.
EditTargets distinct(EditTargets targets);

} // namespace patina
