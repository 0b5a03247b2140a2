#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Returns one file that includes its images: a .glb, or a .gltf with its buffer in a data URL. Throws Cancelled.
QByteArray gltfOf(EvaluatedScene& scene, bool binary, ExportLosses& losses, const Progress& proceeds);

} // namespace patina
