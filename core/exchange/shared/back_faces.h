#pragma once

#include "core/exchange/shared/imported_mesh.h"

#include <span>

namespace patina {

/// SketchUp gives a face's two sides their own materials by writing the face twice, once in each direction. This makes
/// a mesh one-sided if all its faces have such a twin, so that the twins do not hide each other.
void hideBacksOfTwinFaces(std::span<ImportedMesh* const> meshes, ImportLosses& losses);

} // namespace patina
