#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

/// Reads the builder's text as ClassicVRML or VRML97, and gives its X3D statement. Throws FileError.
NodePtr readClassic(SceneBuilder& builder);

/// Whether a text starts with a node, as ClassicVRML does that lacks its header. Many files of settings start with a
/// word and a brace too, so the word must name a type of node.
bool startsWithNode(std::string_view text);

} // namespace patina
