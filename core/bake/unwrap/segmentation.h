#pragma once

#include "core/bake/unwrap/patch.h"

namespace patina {

/// Labels each triangle with a region. A region faces about one way, ends at creases, and is small enough to be
/// flattened quickly.
std::vector<std::uint32_t> regionsOf(const Patch& patch);

} // namespace patina
