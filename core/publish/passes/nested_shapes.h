#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

class Draft;

/// Returns the sets of transparent items that lie inside each other and keep their places among themselves. Each set
/// starts with its outermost item, and no item comes before one that holds it.
std::vector<std::vector<const DrawItem*>> nestedItemsIn(const FlatScene& flat, Draft& draft);

} // namespace patina
