#pragma once

#include "core/evaluate/evaluated_scene.h"

namespace patina {

/// States near and far planes for the viewpoints at or under a node, where X_ITE's would cut off what they show or
/// nearly do. A scene with no viewpoint gets them for the default view. Nodes from a prototype or an Inline stay as
/// they are. Part of an open step.
void fitClipPlanes(EvaluatedScene& scene, const Node& root);

} // namespace patina
