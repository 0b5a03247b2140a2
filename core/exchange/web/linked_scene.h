#pragma once

#include "core/base/charset.h"

#include <QString>

namespace patina {

/// The file to open for one of a page's scenes: the one that X_ITE's canvas names, if it names one, and otherwise
/// `path` itself. Throws FileError.
QString fileOfScene(const QString& path, std::size_t index, const std::optional<Charset>& charset = {});

} // namespace patina
