#pragma once

#include "core/base/progress.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Imports a text or binary STL, including the facet colours of VisCAM and Materialise. Throws FileError.
void importStl(ImportedModel& model, const Progress& proceeds);

} // namespace patina
