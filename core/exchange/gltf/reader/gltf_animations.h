#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"
#include "core/exchange/shared/imported_animation.h"

namespace patina {

/// Converts the file's animations. `transforms` lists the Transforms that were made from each of the file's nodes.
std::vector<ImportedAnimation> animationsOf(GltfFile& file, const std::vector<Value::Nodes>& transforms,
                                            ImportLosses& losses);

} // namespace patina
