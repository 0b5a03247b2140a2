#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// Whether an appearance has a texture that is mapped onto the surface. A cube map does not count.
bool hasFlatMaps(const Node& appearance);

/// Returns how many times the first map repeats across the texture coordinates.
double tilingOf(const Document& document, const Node& appearance);
/// Scales all the maps of each Appearance by one factor, so that the first map repeats `tiling` times, as one undo
/// step. Throws EditError.
void setTiling(Document& document, const EditTargets& appearances, double tiling);

/// X3D pairs a MultiTexture's stages with transforms and coordinates by index, so this reorders those to follow their
/// stages. `order` lists the current indices of the stages to keep. Call it inside an open undo step, before the stages
/// change.
void reorderMappings(Document& document, const Node& multiTexture, const std::vector<std::size_t>& order);

} // namespace patina
