#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// Whether an appearance has a texture that lies on the surface, as a cube map does not.
bool hasFlatMaps(const Node& appearance);

/// How many times the first map repeats across the texture coordinates.
double tilingOf(const Node& appearance);
/// Scales all the maps of each Appearance by one factor, so that the first repeats this often. One step. Throws
/// EditError.
void setTiling(Document& document, const EditTargets& appearances, double tiling);

/// X3D pairs a MultiTexture's stages with transforms and coordinates by their places. This keeps those with their
/// stages: `order` lists the stages that stay, by their present places. Part of an open step, before the stages change.
void reorderMappings(Document& document, const Node& multiTexture, const std::vector<std::size_t>& order);

} // namespace patina
