#pragma once

#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Imports the items of a 3MF's build, in the file's own unit. Throws FileError.
void importThreeMf(ImportedModel& model);

} // namespace patina
