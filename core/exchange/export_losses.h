#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Adds a loss for each part of a scene that no model format can hold.
void listUnexportableParts(EvaluatedScene& scene, bool keepsVariants, ExportLosses& losses);

} // namespace patina
