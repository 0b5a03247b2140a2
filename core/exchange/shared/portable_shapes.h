#pragma once

#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Rewrites a model's shapes so that they look in X_ITE as they do by the standard. Their look here stays the same.
void makeShapesPortable(ImportedModel& model);

} // namespace patina
