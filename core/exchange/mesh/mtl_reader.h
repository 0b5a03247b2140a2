#pragma once

#include "core/exchange/shared/classic_material.h"

namespace patina {

/// Reads the materials of an OBJ's .mtl file, by name. Throws FileError.
std::map<std::string, ClassicMaterial> readMtl(const QString& path, const ImportedImages& images, ImportLosses& losses);

} // namespace patina
