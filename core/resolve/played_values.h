#pragma once

#include "core/scene/node.h"

#include <unordered_map>
#include <unordered_set>

namespace patina {

class Image;

/// The values that playing has changed. Each node that events can reach has a shallow copy here, which receives the
/// events instead, so that nothing played can reach the file or the undo history.
class PlayedValues {
public:
    /// The node's copy, or the node itself if it has none.
    Node& of(const Node& node) const
    {
        const auto found = m_copies.find(&node);
        return found == m_copies.end() ? const_cast<Node&>(node) : *found->second.copy;
    }
    bool has(const Node& node) const { return m_copies.contains(&node); }
    void add(Node& node)
    {
        if (!has(node))
            m_copies[&node] = {node.shared_from_this(), std::make_shared<Node>(node)};
    }
    /// Keeps a node alive for as long as this run may point to it.
    void hold(Node& node) { m_held.insert(node.shared_from_this()); }
    template <typename Visit> void forEachOriginal(Visit visit) const
    {
        for (const auto& entry : m_copies)
            visit(*entry.second.original);
    }

    /// Returns the current frame for the copy of a MovieTexture, or null until it has been played.
    std::shared_ptr<const Image> frameOf(const Node& copy) const
    {
        const auto found = m_frames.find(&copy);
        return found == m_frames.end() ? nullptr : found->second;
    }
    void setFrame(const Node& movie, std::shared_ptr<const Image> frame) { m_frames[&of(movie)] = std::move(frame); }

private:
    struct Pair {
        NodePtr original;
        NodePtr copy;
    };

    std::unordered_map<const Node*, Pair> m_copies;
    std::unordered_set<NodePtr> m_held;
    std::unordered_map<const Node*, std::shared_ptr<const Image>> m_frames;
};

} // namespace patina
