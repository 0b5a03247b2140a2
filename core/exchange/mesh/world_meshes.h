#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Calls `visit` for each surface that is drawn. The mesh's triangles are in world coordinates and face outwards.
void forEachSurface(EvaluatedScene& scene, ExportLosses& losses, const Progress& proceeds,
                    const std::function<void(const DrawItem&, const Mesh&)>& visit);

} // namespace patina
