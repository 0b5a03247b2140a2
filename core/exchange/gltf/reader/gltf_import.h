#pragma once

#include "core/base/progress.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Version 1 of glTF is another format in all but name.
class OldGltfError : public FileError {
public:
    explicit OldGltfError(const QString& path) : FileError(path, {}, trMessage("this is version 1 of glTF")) {}
};

/// The default scene of a .gltf or .glb. Throws FileError.
void importGltf(ImportedModel& model, const Progress& proceeds);

} // namespace patina
