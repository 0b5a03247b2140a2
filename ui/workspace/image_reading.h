#pragma once

#include "core/edit/material/texture_sets.h"

namespace patina {

// Each decodes images on other threads, so that the edit that names them finds them ready.

/// False if the user cancels.
bool decodeAhead(Document& document, const QStringList& files);
/// Null if the user cancels. Throws what textureSetOf does.
std::shared_ptr<const TextureSet> readTextureSet(Document& document, const QStringList& images);

} // namespace patina
