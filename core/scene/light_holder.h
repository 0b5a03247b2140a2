#pragma once

#include "core/scene/node.h"

namespace patina {

// The Group in which Patina writes an EnvironmentLight, beside a Shape that draws nothing.
//
// view3dscene does not draw a lit, textured shape in that light's scope. It takes a light with no `global` for a local
// one, so the Group keeps the light from the scene's shapes. X_ITE takes it for a global one, as the standard does, but
// only if the Group has a Shape.

/// Makes the Group with its Shape, but no light yet.
NodePtr emptyLightHolder();
/// Whether the node is a Shape with no points and no Appearance.
bool isPlaceholderShape(const Node& node);
/// Returns the light if the node is such a Group and holds nothing else, and otherwise null.
NodePtr heldLight(const Node& node);

} // namespace patina
