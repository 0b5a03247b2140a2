#pragma once

#include "core/scene/node.h"

#include <functional>

namespace patina {

// Memory estimates in bytes, for the limit on the undo history.

/// Counts the list itself, without any nodes that it holds.
std::size_t memoryOf(const Value& value);
/// Counts the node and its descendants, with their source records. `isCounted` says which nodes to count and descend
/// into.
std::size_t memoryOfNodes(Node& root, const std::function<bool(const Node&)>& isCounted);

} // namespace patina
