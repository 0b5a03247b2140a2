#pragma once

#include "edit/look/shapes.h"

namespace patina {

/// A new Material, PhysicalMaterial or UnlitMaterial that looks as much like another as its kind can, with its
/// textures.
NodePtr convertedMaterial(const Node& material, Id kind);

/// Converts the shapes' materials, front and back, wherever those are used. Their routes follow where they can.
void changeMaterialKind(Document& document, const std::vector<Path>& shapes, Id kind);

} // namespace patina
