#pragma once

#include "core/exchange/vrml1/inventor_file.h"

namespace patina {

/// What one of the nodes that move what follows them does; nothing for any other node.
std::optional<glm::dmat4> inventorMatrix(const InventorNode& node);

/// A Viewpoint or OrthoViewpoint in the world's coordinates.
NodePtr inventorCamera(const InventorNode& camera, const glm::dmat4& toWorld);
/// A light that is not global, in the coordinates of the group that is to hold it.
NodePtr inventorLight(const InventorNode& light, const glm::dmat4& toGroup);
/// A WorldInfo; or the Background that browsers make of an Info named BackgroundColor.
NodePtr inventorInfo(const InventorNode& info);

} // namespace patina
