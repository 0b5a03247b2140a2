#pragma once

#include "core/publish/draft/draft.h"

namespace patina {

/// Copies all that a document shows into one scene of X3D 4.1 that looks and plays the same. Inlines and prototype
/// instances become plain nodes, and their routes become the scene's. Comments and metadata stay behind. Files are not
/// embedded yet.
///
/// With `unshares`, each use of a group or a Shape gets a copy of its own, so that it can get light of its own. For
/// X3DOM, so does each use of a global light.
std::unique_ptr<Draft> gathered(Document& document, Viewer viewer, bool unshares);

} // namespace patina
