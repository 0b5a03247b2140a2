#pragma once

#include "core/exchange/shared/imported_scene.h"

#include <functional>

namespace patina {

/// Finds the model in a ZIP archive, and calls `read` for it. Its images are embedded in the scene, because a URL
/// cannot point into an archive. Throws FileError.
void importZipped(ImportedModel& model, const std::function<void(ImportedModel&)>& read);

} // namespace patina
