#pragma once

#include "ui/widgets/action_registry.h"
#include "ui/workspace/current_workspace.h"

class QMainWindow;

namespace patina {

class SceneFiles;
class Viewport;

// Each adds a group of commands to the registry. Panels add their own.

void addFileCommands(ActionRegistry& actions, CurrentWorkspace& workspace, SceneFiles& files, QWidget& window);
/// `showOverview` frames the scene after a command has turned all of it.
void addEditCommands(ActionRegistry& actions, CurrentWorkspace& workspace, const std::function<void()>& showOverview);
/// Registers the viewport's tools, and the commands that activate them.
void addToolCommands(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport);
/// The other commands that need a viewport.
void addViewCommands(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport);
void addHelpCommands(ActionRegistry& actions, QMainWindow& window);

} // namespace patina
