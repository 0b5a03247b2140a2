#pragma once

#include "core/edit/material/shapes.h"

#include <set>

namespace patina {

/// The nodes of a MultiTextureCoordinate or MultiTextureTransform in a field, or the single one there.
Value::Nodes listIn(const Node& owner, Id field);
/// Makes that field hold a list, of this type if it has none yet. Part of an open step.
void setListIn(Document& document, const NodePtr& owner, Id field, Id multiType, Value::Nodes list);

/// The named texture coordinates of the shapes that have these materials.
std::set<std::string> mappingNamesFor(Document& document, const EditTargets& materials);

/// Sets a material's xxxTextureMapping, and gives each shape with that material the texture coordinates and the
/// transform of that name that the standard then requires (Shape component, 12.2.4). Throws EditError.
void assignMapping(Document& document, const EditTargets& materials, Id field, const std::string& name);

/// The TextureTransform that a shape's texture with this mapping name, or this place in a MultiTexture, goes through.
/// Nothing where there is none and none can be made by editing it.
std::optional<EditTarget> transformFor(const Path& shape, const std::string& mapping, std::size_t order);

} // namespace patina
