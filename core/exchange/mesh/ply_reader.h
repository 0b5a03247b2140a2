#pragma once

#include "core/base/progress.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Imports a PLY's faces, strips and edges, or else its points. Throws FileError.
void importPly(ImportedModel& model, const Progress& proceeds);

} // namespace patina
