#pragma once

#include "core/base/progress.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// A Wavefront OBJ with its MTL files: a Transform for each object and each of its groups, with a Shape for each
/// material. Throws FileError.
void importObj(ImportedModel& model, const Progress& proceeds);

} // namespace patina
