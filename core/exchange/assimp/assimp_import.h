#pragma once

#include "core/base/progress.h"
#include "core/scene/scene.h"

namespace patina {

/// Such as "*.obj": what Assimp reads, but for X3D and VRML.
QStringList assimpPatterns();

/// See importModel.
Scene importWithAssimp(const QString& path, const Progress& proceeds);

} // namespace patina
