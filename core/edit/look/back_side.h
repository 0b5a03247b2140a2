#pragma once

#include "edit/look/shapes.h"

#include <unordered_set>

namespace patina {

/// Gives each shape a backMaterial that starts as a copy of its front, or takes it away.
void setDifferentBackSide(Document& document, const std::vector<Path>& shapes, bool different);

/// The geometries of the shapes whose back faces are not drawn.
Value::Nodes solidGeometries(const std::vector<Path>& shapes);

/// Whether this is a texture or mapping of a material, which a back side must have equal to the front's (Shape
/// component, 12.2.3).
bool isSharedWithBackSide(const Node& node, const Field& field);

/// Gives the back sides of these materials the fronts' textures and mappings. Document does this after every edit of
/// one.
void copyTexturesToBackSides(Document& document, const std::unordered_set<NodePtr>& fronts);

} // namespace patina
