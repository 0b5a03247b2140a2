#pragma once

#include "ui/workspace/workspace.h"

class QWidget;

namespace patina {

/// Reads a model on another thread behind a progress dialog. Null if the user cancels. Throws FileError.
std::unique_ptr<PreparedScene> readModelWithProgress(QWidget* window, const QString& path);

/// Adds the model to the open scene, selects it, and lists what could not be carried over. `showModel` is called then,
/// and again if the user has the model stood upright.
void addImportedModel(Workspace& workspace, std::unique_ptr<PreparedScene> prepared, const QString& path,
                      const std::function<void()>& showModel);

} // namespace patina
