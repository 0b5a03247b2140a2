#pragma once

#include "ui/shell/scene_files.h"

namespace patina {

/// Posts a notice for each piece of unsaved work that a crash has left behind.
void offerRecovery(CurrentWorkspace& workspace, SceneFiles& files);

} // namespace patina
