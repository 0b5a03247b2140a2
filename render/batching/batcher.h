#pragma once

#include "render/batching/batch_key.h"

namespace patina {

using DrawCalls = std::vector<const DrawItem*>;

/// Turns a scene's items into few draw calls, since thousands of small calls cost more than their triangles.
///
/// The list of items is cut into sections. Within a section, small shapes with one BatchKey are copied into one
/// mesh, with their transforms applied to the vertices and their materials' values in a table. Any other item is its
/// own draw call. For each view RunMaker may join those, and takes the transparent batches apart to sort them.
///
/// An edit rebuilds only the sections that read what changed, and a batch whose inputs are the same keeps its mesh and
/// so its buffers. Vertices are relative to the section's anchor, so moving a Transform above it rebuilds nothing.
class Batcher {
public:
    /// Notes that all the items may be others.
    void noteRelisted() { m_isStale = m_needsCutting = true; }
    void noteSpliced(const Splice& splice);
    /// Notes that a mesh or appearance is no longer what the sections read.
    void noteStale(const CacheEntry& result);
    /// Notes that an occurrence has a new matrix of its own, which moves the items from `firstItem` up to `endItem`.
    void noteMoved(std::uint32_t occurrence, std::size_t firstItem, std::size_t endItem);

    const DrawCalls& all(const FlatScene& flat);
    /// The lightCellSize of the latest calls.
    float cellSize() const { return m_cellSize; }
    /// The fewest that show just these items.
    DrawCalls covering(const FlatScene& flat, std::vector<std::uint32_t> items);

private:
    /// All that a batch's mesh is made from.
    struct Recipe {
        std::vector<std::pair<MeshPtr, glm::mat4>> parts;
        bool isTextured = false;
        bool hasTangents = false;

        bool operator==(const Recipe&) const = default;
    };
    struct Batch {
        DrawItem call;
        Recipe recipe;
        bool isBlended;
    };
    struct Section {
        std::uint32_t first = 0; ///< Among the items.
        std::uint32_t end = 0;
        std::uint32_t anchor = 0; ///< The lowest occurrence above all its items, in whose coordinates they are batched.
        std::vector<Batch> batches;
        std::vector<std::uint32_t> singles; ///< Counted from `first`.
        std::vector<const CacheEntry*> outdated; ///< What it read that has changed since. They may be gone.
        bool isStale = true;

        void listCalls(const FlatScene& flat, DrawCalls& calls) const;
    };

    void cut(const FlatScene& flat);
    static bool takeNewValues(const FlatScene& flat, Section& section);
    void build(const FlatScene& flat, Section& section) const;

    std::vector<Section> m_sections; ///< None for a small scene.
    DrawCalls m_all;
    float m_cellSize = 0;
    bool m_isStale = true;
    bool m_needsCutting = true;
};

} // namespace patina
