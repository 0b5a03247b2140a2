#pragma once

#include "core/scene/node.h"

namespace patina {

/// Whether this is one of the Interpolation component's nodes.
bool isInterpolator(const Node& node);
/// Returns what an interpolator sends for a fraction (19775-1, clause 19), or an empty Value if it has no keys.
Value interpolated(const Node& interpolator, double fraction);
/// The index of the last key that is not above the fraction, or 0.
std::size_t keyAt(const Value::Reals& keys, double fraction);

} // namespace patina
