#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Calls `visit` for each surface that is drawn, with its mesh's triangles in the world and facing outwards.
void forEachSurface(EvaluatedScene& scene, ExportLosses& losses, const Progress& proceeds,
                    const std::function<void(const DrawItem&, const Mesh&)>& visit);

} // namespace patina
