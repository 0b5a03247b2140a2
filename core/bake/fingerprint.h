#pragma once

#include "core/bake/bake_settings.h"

namespace patina {

class Document;

/// A short text that changes with all that a bake of these settings depends on: the shapes and their places, and the
/// lights and materials where those matter. It stays the same through baking, playing, saving and renaming.
std::string fingerprintOf(Document& document, const BakeSettings& settings);

} // namespace patina
