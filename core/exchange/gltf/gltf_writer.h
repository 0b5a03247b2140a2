#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// One file, with its images inside.
QByteArray gltfOf(EvaluatedScene& scene, bool binary, ExportLosses& losses);

} // namespace patina
