#pragma once

#include "core/scene/path.h"
#include "core/source/text_diff.h"

namespace patina {

/// Maps between the nodes of a scene and their offsets in its text.
class NodePlaces {
public:
    /// `read` is the Scene statement that was read from this exact text. It need not be the open document's.
    explicit NodePlaces(NodePtr read) : m_read(std::move(read)) {}

    /// Shifts the offsets for a change of the text that lies inside one node, and adds, removes or moves no node.
    void follow(const Difference& difference) { m_changes.push_back(difference); }

    /// Returns where a node starts, or else where its nearest ancestor that can be found starts.
    std::optional<std::size_t> offsetOf(const Path& path) const;
    /// Returns the innermost node at an offset, as a path into `scene`.
    Path pathAt(std::size_t offset, const NodePtr& scene) const;

private:
    NodePtr m_read;
    std::vector<Difference> m_changes;
};

} // namespace patina
