#pragma once

#include "core/scene/path.h"
#include "core/source/text_diff.h"

namespace patina {

/// Where the nodes of a scene stand in its text.
class NodePlaces {
public:
    /// `read` is the Scene statement as it was read from that very text. It need not be the open one.
    explicit NodePlaces(NodePtr read) : m_read(std::move(read)) {}

    /// Follows a change of the text that is inside of one node, and has left all nodes in their places.
    void follow(const Difference& difference) { m_changes.push_back(difference); }

    /// Where a node starts, or else the nearest above it that is found.
    std::optional<std::size_t> offsetOf(const Path& path) const;
    /// The innermost node at an offset, as a path into `scene`.
    Path pathAt(std::size_t offset, const NodePtr& scene) const;

private:
    NodePtr m_read;
    std::vector<Difference> m_changes;
};

} // namespace patina
