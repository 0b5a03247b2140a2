#pragma once

#include "core/scene/node.h"

namespace patina {

// The Group in which Patina writes an EnvironmentLight, beside a Shape that draws nothing.
//
// view3dscene does not draw a lit, textured shape in that light's scope. It takes a light with no `global` for a local
// one, so the Group keeps the light from the scene's shapes. X_ITE takes it for a global one, as the standard does, but
// only if the Group has a Shape.

/// The Group with its Shape, and as yet no light.
NodePtr emptyLightHolder();
/// Whether it is a Shape of no points, with no Appearance.
bool isPlaceholderShape(const Node& node);
/// The light, if the node is such a Group and holds nothing else; otherwise null.
NodePtr heldLight(const Node& node);

} // namespace patina
