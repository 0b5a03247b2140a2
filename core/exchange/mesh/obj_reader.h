#pragma once

#include "core/base/progress.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Imports a Wavefront OBJ with its MTL files. Each object and each of its groups becomes a Transform, with a Shape for
/// each material. Throws FileError.
void importObj(ImportedModel& model, const Progress& proceeds);

} // namespace patina
