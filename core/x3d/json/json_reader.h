#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

/// Reads the builder's text as X3D in JSON, and returns its X3D statement. Throws FileError.
NodePtr readJson(SceneBuilder& builder);

} // namespace patina
