#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

/// Reads the builder's text as ClassicVRML or VRML97, and gives its X3D statement. Throws FileError.
NodePtr readClassic(SceneBuilder& builder);

} // namespace patina
