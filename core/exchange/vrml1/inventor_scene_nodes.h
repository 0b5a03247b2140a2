#pragma once

#include "core/exchange/vrml1/inventor_file.h"

namespace patina {

/// Returns the matrix of a transform node, such as Rotation or Scale, and nothing for any other node.
std::optional<glm::dmat4> inventorMatrix(const InventorNode& node);

/// Converts a camera to a Viewpoint or OrthoViewpoint in world coordinates.
NodePtr inventorCamera(const InventorNode& camera, const glm::dmat4& toWorld);
/// Converts a light. The result is not global, and is in the coordinates of the group that will hold it.
NodePtr inventorLight(const InventorNode& light, const glm::dmat4& toGroup);
/// Converts an Info to a WorldInfo. An Info named BackgroundColor becomes a Background, as in VRML 1.0 browsers.
NodePtr inventorInfo(const InventorNode& info);

} // namespace patina
