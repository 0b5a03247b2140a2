#pragma once

#include "core/material/material_table.h"
#include "core/scene/node.h"

namespace patina {

/// Returns a material's first layer of this type, or null if it has none.
Node* layerIn(const Node& material, Id type);
/// Works like layerIn, for the material of an Appearance.
Node* layerInAppearance(const Node* appearance, Id type);

/// Returns the layer of a material that a slot belongs to, or else the material itself.
Node& partHolding(Node& material, const TextureSlot& slot);

/// Gives a material of a kind without layers the transparency and tint that come closest to another material's glass.
void imitateGlass(const Node& layered, Node& plain);

} // namespace patina
