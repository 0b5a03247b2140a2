#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// Gives each shape a backMaterial that starts as a copy of its front, or takes it away.
void setDifferentBackSide(Document& document, const std::vector<Path>& shapes, bool different);

/// The geometries of the shapes whose back faces are not drawn.
Value::Nodes solidGeometries(const std::vector<Path>& shapes);

/// A back material must have its front's textures and mappings (Shape component, 12.2.3). From now on an edit of one of
/// those in a front is made in its back too, and `tell` gets a message for the user.
void keepBackSidesInStep(Document& document, const std::function<void(const std::string&)>& tell);

} // namespace patina
