#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

/// Reads the builder's text as ClassicVRML or VRML97, and returns its X3D statement. Throws FileError.
NodePtr readClassic(SceneBuilder& builder);

/// Whether a text starts with a node, as ClassicVRML without a header does. Many settings files also start with a word
/// and a brace, so the word must name a node type.
bool startsWithNode(std::string_view text);

} // namespace patina
