#pragma once

#include "core/base/charset.h"

#include <QString>

namespace patina {

/// Returns the file to open for one of a page's scenes: the file that X_ITE's canvas names, if any, and otherwise
/// `path` itself. Throws FileError.
QString fileOfScene(const QString& path, std::size_t index, const std::optional<Charset>& charset = {});

} // namespace patina
