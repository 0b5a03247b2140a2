#pragma once

#include "core/x3d/shared/tag_tree.h"

namespace patina {

/// Returns the tags of well-formed XML, and nothing for any other text. Throws FileError at the depth limit.
std::optional<TagTree> readWellFormed(const SourceText& source);

} // namespace patina
