#pragma once

#include "edit/document.h"
#include "scene/path.h"

namespace patina {

/// A node to be edited, which may not be there yet: a Shape's material, say, before it has an Appearance.
class Subject {
public:
    /// A field, and the type to make where it is empty. In a field of many nodes it is the first of that type, which
    /// is made ahead of the others.
    struct Link {
        Id field;
        Id type;
    };

    Subject(Path path) : m_anchor(std::move(path)) {}
    Subject(Path anchor, std::vector<Link> links) : m_anchor(std::move(anchor)), m_links(std::move(links)) {}

    Subject below(Id field, Id type) const;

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

using Subjects = std::vector<Subject>;

/// Each node once, however many of the subjects lead to it.
Subjects distinct(Subjects subjects);

} // namespace patina
