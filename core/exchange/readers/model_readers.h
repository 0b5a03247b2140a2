#pragma once

#include "core/base/progress.h"
#include "core/scene/scene.h"

namespace patina {

/// Reads a model for importModel. Only patina-import and tests may call this, because it links the readers' libraries,
/// which can crash. Throws FileError.
Scene readModel(const QString& path, const Progress& proceeds = {});

} // namespace patina
