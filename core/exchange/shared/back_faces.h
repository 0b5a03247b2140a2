#pragma once

#include "core/exchange/shared/imported_mesh.h"

#include <span>

namespace patina {

/// SketchUp gives a face's two sides their own materials by writing it twice, once each way round. This makes each mesh
/// one-sided whose faces all have such a twin, so that the two do not hide each other.
void hideBacksOfTwinFaces(std::span<ImportedMesh* const> meshes, ImportLosses& losses);

} // namespace patina
