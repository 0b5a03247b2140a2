#pragma once

#include "core/x3d/shared/scene_builder.h"
#include "core/x3d/shared/tag_tree.h"

namespace patina {

// These make nodes of the elements of a file or a page, and give the X3D statement. The builder's dialect says whether
// it is HTML and whether it is for X3DOM; they fill in how it is spelt. They throw FileError.

NodePtr readX3dElement(SceneBuilder& builder, const TagTree& tree, const Tag& x3d);
/// For a file whose root is a Scene, or a node. The statements that it lacks have sources with no tags.
NodePtr readBareElements(SceneBuilder& builder, const TagTree& tree);

} // namespace patina
