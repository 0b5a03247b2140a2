#pragma once

#include "list/flat_scene.h"

namespace patina {

using PieceList = std::vector<const DrawItem*>;

/// What is drawn with one call each. In a large scene the items are cut into sections, in each of which small opaque
/// shapes are joined into a few meshes; an edit renews only its own section. Other pieces are the items themselves.
class Pieces {
public:
    /// Forgets all sections.
    void reset() { *this = {}; }
    /// Notes that a mesh or look is no longer what the sections read.
    void noteStale(const Derivation& result);
    /// Notes that an occurrence has a new matrix of its own, which moves the items from `firstItem` up to `endItem`.
    void noteMoved(std::uint32_t occurrence, std::size_t firstItem, std::size_t endItem);

    const PieceList& all(const FlatScene& flat);
    /// The fewest that show just these items.
    PieceList covering(const FlatScene& flat, std::vector<std::uint32_t> items);

private:
    struct Batch {
        DrawItem piece;
        std::vector<std::uint32_t> members;
        bool isTextured;
        bool sharesLook;
        std::uint64_t generations = 0; ///< The sum of those of the results that its mesh was joined from.

        bool isLike(const Batch& other) const
        {
            return members == other.members && isTextured == other.isTextured && sharesLook == other.sharesLook &&
                   generations == other.generations;
        }
    };
    struct Section {
        std::uint32_t anchor = 0; ///< The lowest occurrence above all its items, in whose coordinates they are joined.
        std::vector<Batch> batches;
        PieceList pieces;
        bool isStale = true;
    };

    void build(const FlatScene& flat, std::size_t index);

    std::vector<Section> m_sections;
    PieceList m_all;
    bool m_isStale = true;
};

} // namespace patina
