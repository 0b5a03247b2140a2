#pragma once

#include "core/evaluate/evaluated_scene.h"

namespace patina {

/// Sets near and far planes for the viewpoints at or under a node, if X_ITE's default planes would cut off what they
/// show, or nearly would. A scene with no viewpoint gets planes for the default view. Nodes from a prototype or an
/// Inline are not changed. Needs an open undo step.
void fitClipPlanes(EvaluatedScene& scene, const Node& root);

} // namespace patina
