#pragma once

#include "core/document/document.h"

namespace patina {

/// Gives a new PhysicalMaterial the reflection of a SpecularGlossinessMaterial. If neither a metal nor a plain
/// non-metal matches, a SpecularMaterialExtension is added. `expansion` is for reading a glossiness map, and may be
/// null.
void carryGlossiness(const Node& glossy, Node& physical, Expansion* expansion);

} // namespace patina
