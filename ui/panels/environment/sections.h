#pragma once

#include "ui/workspace/workspace.h"

class QVBoxLayout;

namespace patina {

class Chooser;

// The parts of the Environment panel.

void fillPresets(Workspace& workspace, QVBoxLayout& layout);
void fillLight(Workspace& workspace, QVBoxLayout& layout);
void fillPanorama(Workspace& workspace, QVBoxLayout& layout);
void fillFog(Workspace& workspace, QVBoxLayout& layout);
/// The scene's backgrounds and fogs.
void fillBindables(Workspace& workspace, QVBoxLayout& layout);

/// For the command palette.
void listPresets(Workspace& workspace, Chooser& palette);

} // namespace patina
