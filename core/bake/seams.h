#pragma once

#include "core/bake/atlas.h"

namespace patina {

/// Changes the texels along the cuts through smooth surfaces, until filtering gives the same colour on both sides.
/// `colors` is the whole image, row by row from the bottom.
void stitchSeams(const Atlas& atlas, std::vector<glm::vec4>& colors);

} // namespace patina
