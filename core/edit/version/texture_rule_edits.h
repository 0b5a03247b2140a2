#pragma once

#include "core/document/document.h"

namespace patina {

// Before X3D 4, an RGB texture replaces a material's colour, and its alpha replaces the transparency. From X3D 4 on,
// they multiply.

/// Makes a material white or opaque where a texture used to replace its colour or transparency. Returns the effects
/// that cannot be kept.
Problems adaptToMultiplyingTextures(Document& document);

/// Lists the materials whose colour a texture will replace in an older version.
Problems listTintsLost(Document& document);

} // namespace patina
