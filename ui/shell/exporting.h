#pragma once

#include "ui/shell/scene_files.h"

namespace patina {

enum class ExportKind : std::uint8_t { Model, WebPage, Collection };

/// Asks for a file, writes it, and tells what it could not hold.
void chooseAndExport(Workspace& workspace, SceneFiles& files, QWidget* window, ExportKind kind);

} // namespace patina
