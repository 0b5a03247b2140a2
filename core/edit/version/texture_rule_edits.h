#pragma once

#include "core/document/document.h"

namespace patina {

// Before X3D 4 an RGB texture replaces a material's colour, and its alpha the transparency. From 4 on they multiply.

/// Whitens and unveils the materials whose colour or transparency a texture replaced. Lists what it cannot keep.
Problems adaptToMultiplyingTextures(Document& document);

/// The materials whose colour a texture will replace.
Problems listTintsLost(Document& document);

} // namespace patina
