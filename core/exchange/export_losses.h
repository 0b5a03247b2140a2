#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Names the parts of a scene that no format of models has a place for.
void listUnexportableParts(EvaluatedScene& scene, ExportLosses& losses);

} // namespace patina
