#pragma once

#include "render/batching/draw_call.h"

namespace patina {

/// Returns the transparent items in the order in which they must be blended:
///
/// - The lower of X3DOM's `sortKey` comes first.
/// - A shape inside another comes after that one's far side, and before its near side. So a two-sided container is in
///   the result twice, once for each side.
/// - Other shapes go from far to near by their centres, and then by their places in the file.
std::vector<VisibleItem> inBlendOrder(const std::vector<VisibleItem>& items, const FlatScene& flat, const View& view);

} // namespace patina
