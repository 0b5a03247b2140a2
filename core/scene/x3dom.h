#pragma once

#include "core/scene/scene.h"

namespace patina {

// What X3DOM 1.8 draws, which is about X3D 3.3 with some of X3D 4 and some nodes of its own.

/// The attribute by which X3DOM's geometry takes no light. It is held as an unknown field.
inline constexpr std::string_view litAttribute = "lit";
bool isUnlit(const Node& geometry);

/// Whether the library that shows the scene has the node. Only a page has such a library.
bool libraryHas(const Scene& scene, const NodeType& type);
/// The same for a field. One that is set is worth showing anyway.
bool isOnOffer(const Scene& scene, const Node& node, const Field& field);

/// The first version in which the scene may have the node or the field.
Version sinceIn(const Scene& scene, const NodeType& type);
Version sinceIn(const Scene& scene, const Field& field);

} // namespace patina
