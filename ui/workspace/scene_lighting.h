#pragma once

#include "core/edit/environment/environment_light.h"

namespace patina {

class Workspace;

/// An edit rule. If the edits bring a physical material into a scene with no EnvironmentLight, it adds one in the same
/// undo step, and posts a notice.
void addEnvironmentLightIfNeeded(Workspace& workspace, const std::vector<FieldEdit>& edits);

/// Previews an Appearance on some Shapes, with the light that applying it would add. A null Appearance ends the
/// preview.
void applyHoverPreview(Workspace& workspace, const std::vector<Path>& shapes, const NodePtr& appearance,
                       bool keepsMeshColors = false);

/// If the scene has an EnvironmentLight that Patina did not make, posts a notice that offers to replace it, and returns
/// true.
bool offerToReplaceLight(Workspace& workspace, LightSource source);

/// Posts a notice about an EnvironmentLight that was added automatically.
void postAddedLightNotice(Workspace& workspace);

} // namespace patina
