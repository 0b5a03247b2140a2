#pragma once

#include "core/scene/node.h"

#include <functional>
#include <unordered_map>

namespace patina {

/// Visits `root` and each node under it once, parents first. `visit` returns whether to descend into a node.
void visitNodes(Node& root, const std::function<bool(Node&)>& visit);

/// Returns `root` and the nodes under it that share its name scope. Prototype declarations are not entered.
std::vector<Node*> nodesInScope(Node& root);

bool contains(Node& root, const Node& wanted);

/// Drops the sources that form reference cycles. A node's source holds the children that it was read with, so a node
/// that has been moved into one of those would keep both alive for ever. Every such cycle passes through one of
/// `regrouped`.
void breakSourceRings(const Value::Nodes& regrouped);

/// Returns a copy that shares the node's children, and has no name and no routes.
NodePtr unnamedCopy(const Node& node);

/// Maps each original to its copy.
using Copies = NodeMap<NodePtr>;

/// Copies a node and its descendants. Nodes that are shared inside it stay shared in the copy. `copies` may start with
/// nodes that are to be replaced, or that are kept by mapping them to themselves.
NodePtr deepCopy(const Node& node, Copies& copies);

} // namespace patina
