#pragma once

#include "core/edit/material/shapes.h"

#include <set>

namespace patina {

/// Returns the nodes of a MultiTextureCoordinate or MultiTextureTransform in a field, or else the field's single node.
Value::Nodes listIn(const Node& owner, Id field);
/// Stores a list in such a field, and creates a node of `multiType` if the field has none. Needs an open undo step.
void setListIn(Document& document, const NodePtr& owner, Id field, Id multiType, Value::Nodes list);

/// Returns the mapping names of the texture coordinates of the shapes that have these materials.
std::set<std::string> mappingNamesFor(Document& document, const EditTargets& materials);

/// Sets a material's xxxTextureMapping, and gives each shape with that material the texture coordinates and the
/// transform of that name that the standard then requires (Shape component, 12.2.4). Throws EditError.
void assignMapping(Document& document, const EditTargets& materials, Id field, const std::string& name);

/// Returns the TextureTransform of a shape's texture, which is given by its mapping name or its index in a
/// MultiTexture. Returns nothing if there is no transform and an edit cannot create one.
std::optional<EditTarget> transformFor(const Path& shape, const std::string& mapping, std::size_t order);

} // namespace patina
