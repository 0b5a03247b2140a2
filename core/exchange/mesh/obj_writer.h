#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Plans an OBJ file, with its materials and images in files beside it.
ExportPlan planObj(EvaluatedScene& scene, const QString& path, SideFiles sideFiles, ExportLosses& losses,
                   const Progress& proceeds);

} // namespace patina
