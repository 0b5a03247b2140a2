#pragma once

#include "core/edit/bake/bake_edits.h"

namespace patina::test {

/// Bakes the document in place of any earlier bake, as one undo step. Unless the settings give a size, the images are
/// small.
Bake bakeInto(Document& document, BakeSettings settings);

} // namespace patina::test
