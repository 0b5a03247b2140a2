#pragma once

#include "core/material/material_table.h"
#include "core/scene/node.h"

namespace patina {

/// A material's layer of this type; null if it has none. Of several, the first counts.
Node* layerIn(const Node& material, Id type);
/// The same for the material of an Appearance.
Node* layerInAppearance(const Node* appearance, Id type);

/// Gives a material of a kind without layers the transparency and tint that come nearest to the glass of another.
void imitateGlass(const Node& layered, Node& plain);

} // namespace patina
