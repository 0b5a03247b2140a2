#pragma once

#include "core/exchange/shared/export_plan.h"

namespace patina {

/// By its extension: .gltf, .glb, .obj or .stl.
bool isModelExport(const QString& path);

/// All that the scene shows, as a model. Throws FileError or Cancelled.
ExportPlan planModel(Document& document, const QString& path, const Progress& proceeds = {});

} // namespace patina
