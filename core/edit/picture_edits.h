#pragma once

#include "core/document/document.h"
#include "core/evaluate/picture_settings.h"

namespace patina {

/// Stores the settings in the scene, as one undo step. With the defaults, the scene keeps no recipe. Throws EditError
/// if a later release wrote the scene's settings.
void setPictureSettings(Document& document, const PictureSettings& settings);

} // namespace patina
