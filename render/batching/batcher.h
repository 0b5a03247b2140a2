#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

using DrawCalls = std::vector<const DrawItem*>;

/// Turns a scene's items into few draw calls, since thousands of small calls cost more than their triangles.
///
/// The list of items is cut into sections of equal length. Within a section, small opaque shapes that need the same
/// OpenGL state (BatchKey) are copied into one mesh, with their transforms applied to the vertices. Plain materials
/// that differ only in colour share a batch too, with the colour in the vertices. Any other item is its own draw call.
///
/// An edit rebuilds only the sections that read what changed, and a batch whose inputs are the same keeps its mesh and
/// so its buffers. Vertices are relative to the section's anchor, so moving a Transform above it rebuilds nothing.
class Batcher {
public:
    /// Forgets all sections.
    void reset() { *this = {}; }
    /// Notes that a mesh or appearance is no longer what the sections read.
    void noteStale(const CacheEntry& result);
    /// Notes that an occurrence has a new matrix of its own, which moves the items from `firstItem` up to `endItem`.
    void noteMoved(std::uint32_t occurrence, std::size_t firstItem, std::size_t endItem);

    const DrawCalls& all(const FlatScene& flat);
    /// The fewest that show just these items.
    DrawCalls covering(const FlatScene& flat, std::vector<std::uint32_t> items);

private:
    struct Batch {
        DrawItem call;
        std::vector<std::uint32_t> members;
        bool isTextured;
        bool sharesAppearance;
        std::uint64_t generations = 0; ///< The sum over its inputs. Each only grows, so an equal sum means no change.

        bool isLike(const Batch& other) const
        {
            return members == other.members && call.origin == other.call.origin && isTextured == other.isTextured &&
                   sharesAppearance == other.sharesAppearance && generations == other.generations;
        }
    };
    struct Section {
        std::uint32_t anchor = 0; ///< The lowest occurrence above all its items, in whose coordinates they are batched.
        std::vector<Batch> batches;
        DrawCalls drawCalls;
        bool isStale = true;
    };

    void build(const FlatScene& flat, std::size_t index);

    std::vector<Section> m_sections;
    DrawCalls m_all;
    bool m_isStale = true;
};

} // namespace patina
