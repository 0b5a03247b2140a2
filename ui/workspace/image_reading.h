#pragma once

#include "core/edit/material/texture_sets.h"

namespace patina {

/// Decodes the images at these URLs into the assets. It may run on any thread, if no other thread uses the assets.
void decodeImages(Assets& assets, const Value::Strings& urls);

// These functions decode images in the background, so that the edit that uses the images need not wait.

/// False if the user cancels.
bool decodeAhead(Document& document, const QStringList& files);
/// Null if the user cancels. Throws what textureSetOf does.
std::shared_ptr<const TextureSet> readTextureSet(Document& document, const QStringList& images);

} // namespace patina
