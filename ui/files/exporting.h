#pragma once

#include "workspace.h"

namespace patina {

enum class ExportKind : std::uint8_t { Model, WebPage, Collection };

/// Asks for a file, writes it, and tells what it could not hold. The open scene stays as it is.
void chooseAndExport(Workspace& workspace, QWidget* window, ExportKind kind);

} // namespace patina
