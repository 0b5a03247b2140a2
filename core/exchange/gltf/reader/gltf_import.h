#pragma once

#include "core/base/progress.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Thrown for version 1 of glTF, which is so different that it needs another reader.
class OldGltfError : public FileError {
public:
    explicit OldGltfError(const QString& path) : FileError(path, {}, trMessage("this is version 1 of glTF")) {}
};

/// Imports the default scene of a .gltf or .glb. Throws FileError.
void importGltf(ImportedModel& model, const Progress& proceeds);

} // namespace patina
