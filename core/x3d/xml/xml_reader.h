#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

/// Reads the builder's text as X3D in XML, and gives its X3D statement. Throws FileError.
NodePtr readXml(SceneBuilder& builder);

} // namespace patina
