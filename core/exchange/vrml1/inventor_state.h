#pragma once

#include "core/exchange/vrml1/inventor_file.h"

namespace patina {

/// Says how a vertex picks its entry from a list of materials or normals.
enum class InventorBinding : std::uint8_t {
    Overall,
    PerPart,
    PerPartIndexed,
    PerFace,
    PerFaceIndexed,
    PerVertex,
    PerVertexIndexed
};

inline bool isPerPart(InventorBinding binding)
{
    return binding == InventorBinding::PerPart || binding == InventorBinding::PerPartIndexed;
}

/// The traversal state: what the nodes so far say about the next shape, apart from its transform. A Separator restores
/// it.
struct InventorState {
    /// A texture transform, linked to the transforms before it.
    struct TextureChain {
        const TextureChain* before;
        const InventorNode* node;
    };

    const InventorNode* material = nullptr;
    const InventorNode* colors = nullptr; ///< A later node that replaces the material's diffuse colours.
    const Value* points = nullptr;
    const Value* normals = nullptr;
    const Value* texturePoints = nullptr;
    const InventorNode* texture = nullptr;
    const TextureChain* textureTransforms = nullptr;
    const InventorNode* hints = nullptr;
    const InventorNode* font = nullptr;
    const InventorNode* style = nullptr;
    InventorBinding materialBinding = InventorBinding::Overall;
    InventorBinding normalBinding = InventorBinding::PerVertexIndexed;
    bool isLit = true;

    auto operator<=>(const InventorState&) const = default;

    /// Updates the state from a property node other than a texture transform. Returns false for any other node.
    bool apply(const InventorNode& node);
};

} // namespace patina
