#pragma once

#include "core/edit/environment/environment_light.h"

namespace patina {

class Workspace;

/// From now on an edit that brings a metal or a glass into a scene with no EnvironmentLight adds one in the same step,
/// and says so.
void lightMetalsAsTheyCome(Workspace& workspace);

/// Shows some Shapes with an Appearance, and with the light that applying it would add. Null ends that.
void tryOn(Workspace& workspace, const std::vector<Path>& shapes, const NodePtr& appearance,
           bool keepsMeshColors = false);

/// If the scene's EnvironmentLight is someone else's, says that it stays and offers to replace it. Says whether it is.
bool offerToReplaceLight(Workspace& workspace, LightSource source);

/// For a light that the user has not asked for.
void tellOfAddedLight(Workspace& workspace);

} // namespace patina
