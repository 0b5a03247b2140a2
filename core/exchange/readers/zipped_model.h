#pragma once

#include "core/exchange/shared/imported_scene.h"

#include <functional>

namespace patina {

/// Finds the model in a ZIP archive, and has `read` read it. Its images are put into the scene, since no URL leads into
/// an archive. Throws FileError.
void importZipped(ImportedModel& model, const std::function<void(ImportedModel&)>& read);

} // namespace patina
