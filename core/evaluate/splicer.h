#pragma once

#include "core/evaluate/flatten.h"

namespace patina {

/// The nodes whose edits change a FlatScene's lists.
class Restructured {
public:
    /// `onlyChildren` says that the node is a plain group, and has only gained, lost or reordered children.
    void note(const Node& node, bool onlyChildren)
    {
        bool& known = m_onlyChildren.try_emplace(&node, true).first.value();
        known = known && onlyChildren;
    }
    bool isEmpty() const { return m_onlyChildren.empty(); }

private:
    friend class Splicer;
    NodeMap<bool> m_onlyChildren;
};

/// Makes a FlatScene follow edits by listing only what is new in it.
class Splicer {
public:
    /// `extraChildren` are shown after the scene's own children. `spliced` is called after each step.
    Splicer(FlatScene& flat, Flattener flattener, Expansion& expansion, std::vector<ShownChild> extraChildren,
            std::function<void(const Splice&)> spliced);

    /// Returns false if listing the whole scene is quicker. The caller must then do that.
    bool follow(const Restructured& nodes);

private:
    bool relistNode(std::uint32_t self);
    bool relistChildren(std::uint32_t self);
    std::vector<ShownChild> childrenOf(std::uint32_t self) const;
    bool hasScopeFor(std::uint32_t parent, const ShownChild& child) const;
    bool replace(std::uint32_t parent, std::uint32_t first, std::uint32_t end, std::span<const ShownChild> children);

    FlatScene& m_flat;
    Flattener m_flattener;
    Expansion& m_expansion;
    std::vector<ShownChild> m_extraChildren;
    std::function<void(const Splice&)> m_spliced;
    std::map<std::uint32_t, bool> m_pending; ///< Occurrences, and whether only their children have changed.
    std::size_t m_spliceCount = 0;
};

} // namespace patina
