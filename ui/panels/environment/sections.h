#pragma once

#include "ui/workspace/workspace.h"

class QVBoxLayout;

namespace patina {

class Chooser;

// Each of these functions fills one section of the Environment panel.

void fillPresets(Workspace& workspace, QVBoxLayout& layout);
void fillSky(Workspace& workspace, QVBoxLayout& layout);
void fillLight(Workspace& workspace, QVBoxLayout& layout);
void fillPicture(Workspace& workspace, QVBoxLayout& layout);
void fillBake(Workspace& workspace, QVBoxLayout& layout);
void fillPanorama(Workspace& workspace, QVBoxLayout& layout);
void fillFog(Workspace& workspace, QVBoxLayout& layout);
/// Fills the section that lists the scene's backgrounds and fogs.
void fillBindables(Workspace& workspace, QVBoxLayout& layout);

/// Adds the presets to the command palette.
void listPresets(Workspace& workspace, Chooser& palette);
/// Adds rain, snow, dust and mist to it.
void listWeather(Workspace& workspace, Chooser& palette);
/// Adds the commands of the computed sky to it. `showControls` brings the panel forward.
void listSkyCommands(Workspace& workspace, Chooser& palette, const std::function<void()>& showControls);

} // namespace patina
