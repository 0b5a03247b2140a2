#pragma once

#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Rewrites a model's shapes so that X_ITE draws them as the standard says. They look the same in Patina.
void makeShapesPortable(ImportedModel& model);

} // namespace patina
