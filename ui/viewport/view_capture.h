#pragma once

#include "ui/workspace/workspace.h"

namespace patina {

class Viewport;

// What is made from the present view. These throw EditError or FileError.

/// Adds a Viewpoint, or an OrthoViewpoint for a parallel view, and binds it.
void saveViewAsViewpoint(Workspace& workspace, const Viewport& viewport);
/// The selected viewpoint, or else the bound one.
void updateViewpoint(Workspace& workspace, const Viewport& viewport);
/// Asks for a size and a file, and writes a PNG without any of the editor's overlays.
void exportView(Workspace& workspace, Viewport& viewport);

} // namespace patina
