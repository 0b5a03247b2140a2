#pragma once

#include "core/exchange/shared/classic_material.h"

#include <assimp/scene.h>

namespace patina {

ClassicMaterial classicMaterialOf(const aiScene& model, const aiMaterial& source, const ImportedImages& images,
                                  ImportLosses& losses);

} // namespace patina
