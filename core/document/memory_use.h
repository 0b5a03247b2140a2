#pragma once

#include "core/scene/node.h"

#include <functional>

namespace patina {

// Estimates in bytes, for the limit on the history.

/// Of the list itself, without any nodes that it holds.
std::size_t memoryOf(const Value& value);
/// Of the node and those under it, with their records of the source. `isCounted` says which nodes to count and enter.
std::size_t memoryOfNodes(Node& root, const std::function<bool(const Node&)>& isCounted);

} // namespace patina
