#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"
#include "core/scene/ports.h"

namespace patina {

struct RouteEnd {
    NodePtr node;
    std::string field;
};

/// Returns the ROUTEs that start or end at a node, within the node's scope.
Value::Nodes routesAt(Document& document, const Path& path);
/// Returns the fields in a scope that can receive the events of `end`, or that can send events to it if `needed` is
/// `Access::OutputOnly`.
std::vector<RouteEnd> matchingEnds(Node& scope, const RouteEnd& end, Access needed);

// Each edit is one undo step, and throws EditError if it cannot be done.

/// Adds a route, and names its two nodes if they have no names. With a `holder`, the route is written inside that node.
void addRoute(Document& document, Node& scope, const RouteEnd& from, const RouteEnd& to,
              const NodePtr& holder = nullptr);
void removeRoute(Document& document, Node& scope, const NodePtr& route);

} // namespace patina
