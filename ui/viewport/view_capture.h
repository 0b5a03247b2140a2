#pragma once

#include "ui/workspace/workspace.h"

namespace patina {

class Viewport;

// Commands that capture the current view. They throw EditError.

/// Adds a Viewpoint, or an OrthoViewpoint for a parallel view, and binds it.
void saveViewAsViewpoint(Workspace& workspace, const Viewport& viewport);
/// Moves the selected viewpoint to the current view, or the bound viewpoint if none is selected.
void updateViewpoint(Workspace& workspace, const Viewport& viewport);

} // namespace patina
