#pragma once

#include "core/document/document.h"

namespace patina {

/// Gives a new PhysicalMaterial the reflection of a SpecularGlossinessMaterial. Where neither a metal nor a plain
/// non-metal has it, that takes a SpecularMaterialExtension. `expansion` is for reading a glossiness map, and may be
/// null.
void carryGlossiness(const Node& glossy, Node& physical, Expansion* expansion);

} // namespace patina
