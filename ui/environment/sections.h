#pragma once

#include "workspace.h"

class QVBoxLayout;

namespace patina {

// The parts of the Environment panel.

void fillPresets(Workspace& workspace, QVBoxLayout& layout);
void fillPanorama(Workspace& workspace, QVBoxLayout& layout);
void fillFog(Workspace& workspace, QVBoxLayout& layout);
/// The scene's backgrounds and fogs.
void fillBindables(Workspace& workspace, QVBoxLayout& layout);

} // namespace patina
