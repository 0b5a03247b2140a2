#pragma once

#include "core/document/document.h"

namespace patina {

/// Makes a Material with the values of one side.
NodePtr sideOfTwoSided(const Node& twoSided, bool back);

/// Replaces each TwoSidedMaterial with a Material, and a backMaterial where its sides differ (Shape component, 12.4.9).
void replaceTwoSidedMaterials(Document& document);

} // namespace patina
