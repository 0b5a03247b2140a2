#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"
#include "core/exchange/shared/imported_animation.h"

namespace patina {

/// `transforms` has, for each of the file's nodes, the Transforms that were made of it.
std::vector<ImportedAnimation> animationsOf(GltfFile& file, const std::vector<Value::Nodes>& transforms,
                                            ImportLosses& losses);

} // namespace patina
