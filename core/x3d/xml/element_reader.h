#pragma once

#include "core/x3d/shared/scene_builder.h"
#include "core/x3d/shared/tag_tree.h"

namespace patina {

// These functions make nodes from the elements of a file or a page, and return the X3D statement. The builder's dialect
// says whether the text is HTML and whether it is for X3DOM, and they record its spelling there. They throw FileError.

NodePtr readX3dElement(SceneBuilder& builder, const TagTree& tree, const Tag& x3d);
/// Reads a file whose root is a Scene or a node. The missing outer statements get sources with no tags.
NodePtr readBareElements(SceneBuilder& builder, const TagTree& tree);

} // namespace patina
