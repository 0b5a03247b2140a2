#pragma once

#include "core/document/document.h"

namespace patina {

/// Whether the node only turns events into others, as timers, interpolators and Scripts do. It works the same wherever
/// it stands, which a TouchSensor, say, does not.
bool isDriver(const Node& node);

/// What animates some nodes from outside them.
struct Drivers {
    Value::Nodes nodes; ///< Those whose events reach the driven nodes, directly or through each other.
    Value::Nodes routes; ///< Those among the drivers and the driven nodes.
    Value::Nodes incoming; ///< The routes to any of those from other nodes.
    Value::Nodes outgoing; ///< The routes from the driven nodes to other nodes.
};

/// With `takesNodes` off it follows no route, so that all from outside are `incoming`.
Drivers driversOf(Document& document, Node& scope, const NodeSet& driven, bool takesNodes = true);

/// Adds drivers and statements to the top of a scope, where no Switch or LOD counts them as children. Their names must
/// be free. Part of an open step.
void addToScope(Document& document, Node& scope, const Value::Nodes& drivers, const Value::Nodes& statements);

} // namespace patina
