#pragma once

#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Plans the scene as `path`, with a copy beside it of every local file that it uses, recursively for included scenes.
/// A file is copied only if its content is of the kind that its field takes. Throws FileError.
ExportPlan planCollection(Document& document, const QString& path, const Progress& proceeds = {});

/// Plans a page that shows the scene with X_ITE, and the collected scene in a folder named after the page.
ExportPlan planWebPage(Document& document, const QString& path, const Progress& proceeds = {});

/// Returns the folder that planWebPage uses for a page's files.
QString folderOfPage(const QString& path);

} // namespace patina
