#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"
#include "core/scene/ports.h"

namespace patina {

struct RouteEnd {
    NodePtr node;
    std::string field;
};

/// The ROUTEs of its scope that start or end at a node.
Value::Nodes routesAt(Document& document, const Path& path);
/// The fields in a scope that could take the events of a field, or for `Access::OutputOnly` send it theirs.
std::vector<RouteEnd> matchingEnds(Node& scope, const RouteEnd& end, Access needed);

// Each is one step, and throws EditError where it cannot be done.

/// Names the two nodes if they have no names.
void addRoute(Document& document, Node& scope, const RouteEnd& from, const RouteEnd& to);
void removeRoute(Document& document, Node& scope, const NodePtr& route);

} // namespace patina
