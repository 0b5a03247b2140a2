#pragma once

#include "edit/document.h"

namespace patina {

/// Writes the scene to `path`, with a copy beside it of every local file that it refers to, and so on for those that
/// are scenes. It replaces no file but `path`. Gives what is missing or lost. Throws FileError.
Problems collectFiles(const Document& document, const QString& path);

/// Writes a page that shows the scene with X_ITE, and collects the scene in a folder named after the page.
Problems exportWebPage(const Document& document, const QString& path);

} // namespace patina
