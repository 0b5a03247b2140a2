#pragma once

#include "core/scene/node.h"

#include <functional>
#include <unordered_map>

namespace patina {

/// Visits `root` and each node under it once, parents first. `visit` says whether to go on below a node.
void visitNodes(Node& root, const std::function<bool(Node&)>& visit);

/// The nodes under `root`, and itself, that share its name scope: prototype declarations are not entered.
std::vector<Node*> nodesInScope(Node& root);

bool contains(Node& root, const Node& wanted);

/// A node's source holds the children that it was read with, so a node that has been moved into one of those would keep
/// both alive for ever. This drops such sources. Every such ring passes through one of `regrouped`.
void breakSourceRings(const Value::Nodes& regrouped);

/// From each original to its copy.
using Copies = NodeMap<NodePtr>;

/// Copies a node and all under it. What is shared within stays shared in the copy; `copies` may
/// start with nodes that are to be replaced, or kept by mapping them to themselves.
NodePtr deepCopy(const Node& node, Copies& copies);

} // namespace patina
