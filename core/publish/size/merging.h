#pragma once

#include "core/publish/draft/draft.h"

namespace patina {

/// Makes equal shapes, meshes, materials and textures one node, in a copy of a draft. A node that routes or Scripts use
/// stays itself.
void mergeEqualNodes(Node& content, const Draft& draft);

} // namespace patina
