#pragma once

#include "core/edit/material/texture_sets.h"

namespace patina {

/// Has the assets decode the images at these URLs. It may run on any thread that has them to itself.
void decodeImages(Assets& assets, const Value::Strings& urls);

// Each decodes images on other threads, so that the edit that names them finds them ready.

/// False if the user cancels.
bool decodeAhead(Document& document, const QStringList& files);
/// Null if the user cancels. Throws what textureSetOf does.
std::shared_ptr<const TextureSet> readTextureSet(Document& document, const QStringList& images);

} // namespace patina
