#pragma once

#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Reads VRML 1.0, or Open Inventor's text as far as that has the same nodes. Throws FileError.
void importVrml1(ImportedModel& model);

} // namespace patina
