#pragma once

#include "core/x3d/shared/tag_tree.h"

namespace patina {

/// The tags of a text that is sound XML; nothing for any other. Throws FileError at the limit of depth.
std::optional<TagTree> readWellFormed(const SourceText& source);

} // namespace patina
