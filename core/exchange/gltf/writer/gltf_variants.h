#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

/// Whether a Switch's choices differ only in their appearances, so that KHR_materials_variants can hold them all.
bool holdsVariants(const Node& group);

/// The Shape that one choice of such a Switch has in the place of a shown one.
struct ShapeVariant {
    std::string name;
    const Node* shape;
};
/// Returns nothing for a shape that lies in no such Switch. `switches` remembers what holdsVariants has said.
std::vector<ShapeVariant> variantsOf(const FlatScene& flat, std::uint32_t shape, NodeMap<bool>& switches);

} // namespace patina
