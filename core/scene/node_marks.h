#pragma once

#include "core/scene/node.h"

namespace patina {

/// The nodes that a walk has visited, at one bit for each. Nodes that were made together lie together in memory, and so
/// share a word. The set for a whole scene then fits in the processor's cache, which a NodeSet does not.
class NodeMarks {
public:
    /// Marks a node, and returns false if it was marked already.
    bool mark(const Node& node)
    {
        std::uint64_t& word = m_words[wordOf(node)];
        const bool isNew = (word & bitOf(node)) == 0;
        word |= bitOf(node);
        return isNew;
    }

    bool has(const Node& node) const
    {
        const auto found = m_words.find(wordOf(node));
        return found != m_words.end() && (found->second & bitOf(node)) != 0;
    }

private:
    /// No two nodes have the same number, because nodes do not overlap in memory.
    static std::uintptr_t numberOf(const Node& node) { return reinterpret_cast<std::uintptr_t>(&node) / sizeof(Node); }
    static std::uintptr_t wordOf(const Node& node) { return numberOf(node) / 64; }
    static std::uint64_t bitOf(const Node& node) { return std::uint64_t{1} << numberOf(node) % 64; }

    struct Hash {
        std::size_t operator()(std::uintptr_t word) const { return word * std::uint64_t{0x9E3779B97F4A7C15} >> 32; }
    };

    tsl::robin_map<std::uintptr_t, std::uint64_t, Hash> m_words;
};

} // namespace patina
