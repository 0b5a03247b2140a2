#pragma once

#include "io/scene_builder.h"

namespace patina {

// Each reads the builder's text and gives its X3D statement, or throws FileError.

NodePtr readXml(SceneBuilder& builder);
/// ClassicVRML and VRML97.
NodePtr readClassic(SceneBuilder& builder);
NodePtr readJson(SceneBuilder& builder);

} // namespace patina
