#pragma once

#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Whether the path ends in .gltf, .glb, .obj or .stl.
bool isModelExport(const QString& path);

/// Plans a model file of everything that the scene shows. Throws FileError or Cancelled.
ExportPlan planModel(Document& document, const QString& path, const Progress& proceeds = {});

} // namespace patina
