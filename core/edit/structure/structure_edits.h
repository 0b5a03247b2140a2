#pragma once

#include "core/document/document.h"
#include "core/edit/structure/placement.h"

namespace patina {

// Each is one step, keeps the file valid, and throws EditError where it cannot be done.
// Those that place nodes give their new paths.

/// Adds nodes that are not in the scene. They take the place of what a field for one node held.
std::vector<Path> insertNodes(Document& document, const Destination& destination, const Value::Nodes& nodes);

/// A new Shape with this geometry and a default Material.
NodePtr plainShape(NodePtr geometry);

/// Adds a node of this type. A Shape comes with a material and a box, so that it can be seen.
Path addNode(Document& document, const Destination& destination, const TypePtr& type);

/// Adds further uses of nodes that are in the scene, naming those that have no name.
std::vector<Path> useNodes(Document& document, const Destination& destination, const Value::Nodes& nodes);

/// Removes these appearances, and the routes of nodes that are then gone.
void removeNodes(Document& document, const std::vector<Path>& paths);

/// Why the nodes cannot move there; empty if they can.
std::string objectionToMove(const std::vector<Path>& paths, const Destination& destination);
std::vector<Path> moveNodes(Document& document, const std::vector<Path>& paths, const Destination& destination);

/// Puts a copy after each node, with copies of the timers and interpolators that animate it. What a node shares with
/// others stays shared.
std::vector<Path> duplicateNodes(Document& document, const std::vector<Path>& paths);

/// Gives this appearance a copy of its own, of the node and all under it, and of shared ancestors. The
/// routes that lead to the originals lead to the copies too.
Path makeUnique(Document& document, const Path& path);

/// Puts one node in every place where another stands. Part of an open step.
void replaceEverywhere(Document& document, const NodePtr& old, const NodePtr& replacement);

/// Those of the paths that do not lie under another, each place once.
std::vector<Path> outermost(const std::vector<Path>& paths);

/// For the history: fills a pattern such as "Move %1" with the one node's title, or with the count.
QString stepTitle(const QString& pattern, std::size_t count, const Node& first);

} // namespace patina
