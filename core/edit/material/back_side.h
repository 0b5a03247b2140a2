#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// Gives each shape a backMaterial that starts as a copy of its front material, or removes the backMaterial.
void setDifferentBackSide(Document& document, const std::vector<Path>& shapes, bool different);

/// Returns the shapes' geometries whose back faces are not drawn.
Value::Nodes solidGeometries(const std::vector<Path>& shapes);

/// A back material must have its front material's textures and mappings (Shape component, 12.2.3). After this call, an
/// edit of those fields in a front material is also made in its back material, and `tell` gets a message for the user.
void keepBackSidesInStep(Document& document, const std::function<void(const std::string&)>& tell);

} // namespace patina
