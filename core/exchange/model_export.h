#pragma once

#include "core/exchange/shared/export_plan.h"

namespace patina {

/// By its extension: .gltf, .glb, .obj or .stl.
bool isModelExport(const QString& path);

/// All that the scene shows, as a model. Throws FileError.
ExportPlan planModel(Document& document, const QString& path);

} // namespace patina
