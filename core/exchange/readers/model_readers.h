#pragma once

#include "core/base/progress.h"
#include "core/scene/scene.h"

namespace patina {

/// What importModel has patina-import do. Only that program and tests may call it: it links the readers' libraries, and
/// they can crash. Throws FileError.
Scene readModel(const QString& path, const Progress& proceeds = {});

} // namespace patina
