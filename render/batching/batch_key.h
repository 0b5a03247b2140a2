#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

/// Fewer items are drawn one by one, in exactly the order of the file.
inline constexpr std::size_t minItemsToBatch = 256;

/// For a larger mesh, copying it for each view costs more than a call.
inline constexpr std::size_t maxVerticesToJoin = 200;

/// Up to this many, every shape gets every lamp.
inline constexpr std::size_t fewLamps = 8;

/// What the items of one draw call have in common. For faces, the values of their materials are no part of it.
struct BatchKey {
    /// `center` is the item's, in the world; for `cellSize` see lightCellSize.
    BatchKey(const DrawItem& item, glm::vec3 center, float cellSize);

    const ResolvedAppearance* appearance; ///< Of any one of them.
    std::uint32_t scope;
    Mesh::Primitive primitive;
    bool solid;
    bool hasColors;
    bool colorsHaveAlpha;
    bool isBlended;
    glm::vec3 cell{0};
    std::size_t origin = 0; ///< Which of a section's origins they are near.
    const Mesh* instanced = nullptr;
    bool isMirrored = false; ///< Told only of instances.

    bool operator==(const BatchKey& other) const;
    struct Hash {
        std::size_t operator()(const BatchKey& key) const;
    };
};

/// Whether an item can share a draw call. It cannot if its look depends on its own coordinates.
bool canShareCall(const DrawItem& item);

/// Among many lamps, only shapes in one cell of a grid are batched, so that few lamps reach each batch. 0 for no grid.
float lightCellSize(const FlatScene& flat);

} // namespace patina
