#pragma once

#include "core/base/progress.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Text or binary, with the facet colours of VisCAM and of Materialise. Throws FileError.
void importStl(ImportedModel& model, const Progress& proceeds);

} // namespace patina
