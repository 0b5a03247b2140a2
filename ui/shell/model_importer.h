#pragma once

#include "ui/workspace/workspace.h"

class QWidget;

namespace patina {

/// Reads a model on another thread behind a progress dialog. Nothing if the user cancels. Throws FileError.
std::optional<Scene> readModelWithProgress(QWidget* window, const QString& path);

/// Adds it to the open scene, shows it, and lists what could not be carried over.
void addImportedModel(Workspace& workspace, Scene model, const QString& path);

} // namespace patina
