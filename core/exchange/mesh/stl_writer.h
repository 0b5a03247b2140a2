#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Returns a binary STL file.
QByteArray stlOf(EvaluatedScene& scene, ExportLosses& losses, const Progress& proceeds);

} // namespace patina
