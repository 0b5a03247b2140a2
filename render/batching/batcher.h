#pragma once

#include "render/batching/renderable.h"

namespace patina {

/// Turns a scene's items into few renderables, since thousands of small draw calls cost more than their triangles.
///
/// The list of items is cut into sections. Within a section, the shapes that the BatchClassifier allows and that have
/// one BatchKey are copied into one mesh, with their transforms applied to the vertices and their materials' values in
/// a table. Every other item is a renderable of its own. RenderQueue does the rest of the work, for each view.
///
/// An edit rebuilds only the sections that read what changed, and a batch whose inputs are the same keeps its mesh and
/// so its buffers. Vertices are relative to the section's anchor, so moving a Transform above it rebuilds nothing.
class Batcher {
public:
    /// Notes that any of the items may have been replaced, hidden or shown.
    void noteRelisted() { m_isStale = m_needsCutting = true; }
    void noteSpliced(const Splice& splice);
    /// Notes that a mesh or an appearance has changed.
    void noteStale(const CacheEntry& result);
    /// Notes that an occurrence has a new matrix of its own, which moves the items from `firstItem` up to `endItem`.
    void noteMoved(std::uint32_t occurrence, std::size_t firstItem, std::size_t endItem);

    const BatchLimits& limits() const { return m_limits; }
    void setLimits(const BatchLimits& limits);

    const Renderables& all(const FlatScene& flat);
    /// The classifier that made the latest renderables.
    const BatchClassifier& classifier() const { return m_classifier; }
    /// The fewest renderables that show exactly these items.
    Renderables covering(const FlatScene& flat, std::vector<std::uint32_t> items);

private:
    /// All that a batch's mesh is made from.
    struct MeshInputs {
        std::vector<std::pair<MeshPtr, glm::mat4>> parts;
        bool isTextured = false;
        bool hasTangents = false;

        bool operator==(const MeshInputs&) const = default;
    };
    struct CachedBatch {
        Batch batch;
        MeshInputs inputs;
    };
    struct Single {
        std::uint32_t item; ///< Counted from the section's first item.
        Sharing sharing;
    };
    struct Section {
        // The range of its items.
        std::uint32_t first = 0;
        std::uint32_t end = 0;
        std::uint32_t anchor = 0; ///< The lowest occurrence above all its items, in whose coordinates they are batched.
        std::vector<CachedBatch> batches;
        std::vector<Single> singles;
        // These addresses are only compared, because the entries may be gone.
        std::vector<const CacheEntry*> sources; ///< The items' meshes and appearances, sorted. Empty until listed.
        std::vector<const CacheEntry*> outdated; ///< The sources that have changed since the section was built.
        bool isStale = true;

        std::span<const DrawItem> itemsIn(const FlatScene& flat) const;
        void listSources(const FlatScene& flat);
        void appendRenderables(const FlatScene& flat, Renderables& renderables) const;
        bool updateValues(const FlatScene& flat);
    };

    void cut(const FlatScene& flat);
    void build(const FlatScene& flat, Section& section) const;

    BatchLimits m_limits;
    BatchClassifier m_classifier;
    std::vector<Section> m_sections; ///< Empty for a small scene.
    Renderables m_all;
    bool m_isStale = true;
    bool m_needsCutting = true;
};

} // namespace patina
