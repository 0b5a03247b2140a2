#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

struct GltfOptions {
    bool isBinary; ///< A .glb, and not a .gltf with its buffer in a data URL.
    bool compressesMeshes = false;
};

/// Returns one file that includes its images. Throws Cancelled.
QByteArray gltfOf(EvaluatedScene& scene, const GltfOptions& options, ExportLosses& losses, const Progress& proceeds);

} // namespace patina
