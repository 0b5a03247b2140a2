#pragma once

#include "core/document/document.h"
#include "core/edit/structure/placement.h"

namespace patina {

// Each edit is one undo step, keeps the file valid, and throws EditError if it cannot be done. Edits that place nodes
// return their new paths.

/// Adds nodes that are not in the scene. In a field that holds one node, the new node replaces the old.
std::vector<Path> insertNodes(Document& document, const Destination& destination, const Value::Nodes& nodes);

/// Makes a Shape with this geometry and a default Material.
NodePtr plainShape(NodePtr geometry);

/// Adds a node of this type. A Shape comes with a material and a box, so that it can be seen.
Path addNode(Document& document, const Destination& destination, const TypePtr& type);

/// Adds further uses of nodes that are in the scene, naming those that have no name.
std::vector<Path> useNodes(Document& document, const Destination& destination, const Value::Nodes& nodes);

/// Removes these uses of nodes, and the routes of nodes that have no use left.
void removeNodes(Document& document, const std::vector<Path>& paths);

/// Returns why the nodes cannot move there, or an empty string if they can.
std::string objectionToMove(const std::vector<Path>& paths, const Destination& destination);
std::vector<Path> moveNodes(Document& document, const std::vector<Path>& paths, const Destination& destination);

/// Puts a copy after each node, with copies of the timers and interpolators that animate it. What a node shares with
/// others stays shared.
std::vector<Path> duplicateNodes(Document& document, const std::vector<Path>& paths);

/// Replaces this use of a shared node with a deep copy, and copies its shared ancestors too. The routes that lead to
/// the originals also lead to the copies.
Path makeUnique(Document& document, const Path& path);

/// Replaces every use of one node with another node. Needs an open undo step.
void replaceEverywhere(Document& document, const NodePtr& old, const NodePtr& replacement);

/// Returns the paths that do not lie under another of the paths, without duplicates.
std::vector<Path> outermost(const std::vector<Path>& paths);

/// Names an undo step: fills a pattern such as "Move %1" with the title of a single node, or with the count.
QString stepTitle(const QString& pattern, std::size_t count, const Node& first);

} // namespace patina
