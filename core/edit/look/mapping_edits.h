#pragma once

#include "edit/look/shapes.h"

#include <set>

namespace patina {

/// The named texture coordinates of the shapes that have these materials.
std::set<std::string> mappingNamesFor(Document& document, const Subjects& materials);

/// Sets a material's xxxTextureMapping, and gives each shape with that material the texture coordinates and the
/// transform of that name that the standard then requires (Shape component, 12.2.4). Throws EditError.
void assignMapping(Document& document, const Subjects& materials, Id field, const std::string& name);

/// The TextureTransform that a shape's texture with this mapping name, or this place in a MultiTexture, goes through.
/// Nothing where there is none and none can be made by editing it.
std::optional<Subject> transformFor(const Path& shape, const std::string& mapping, std::size_t order);

} // namespace patina
