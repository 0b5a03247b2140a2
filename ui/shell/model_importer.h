#pragma once

#include "ui/workspace/workspace.h"

class QWidget;

namespace patina {

/// Reads a model on another thread behind a progress dialog. Null if the user cancels. Throws FileError.
std::unique_ptr<PreparedScene> readModelWithProgress(QWidget* window, const QString& path);

/// Adds it to the open scene, shows it, and lists what could not be carried over.
void addImportedModel(Workspace& workspace, std::unique_ptr<PreparedScene> prepared, const QString& path);

} // namespace patina
