#pragma once

#include "core/base/progress.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Imports any format that has no reader of its own. Throws FileError.
void importWithAssimp(ImportedModel& model, const Progress& proceeds);

} // namespace patina
