#pragma once

#include "core/document/document.h"

namespace patina {

/// Whether the node only turns events into other events, as timers, interpolators and Scripts do. Such a node works the
/// same anywhere in the scene, unlike a TouchSensor.
bool isDriver(const Node& node);

/// The drivers and routes that animate a set of nodes from outside.
struct Drivers {
    Value::Nodes nodes; ///< The drivers whose events reach the driven nodes, directly or through each other.
    Value::Nodes routes; ///< The routes among the drivers and the driven nodes.
    Value::Nodes incoming; ///< The routes from other nodes to a driver or a driven node.
    Value::Nodes outgoing; ///< The routes from the driven nodes to other nodes.
};

/// Finds the drivers of `driven`. If `takesNodes` is false no route is followed, so all routes from outside are
/// `incoming`.
Drivers driversOf(Document& document, Node& scope, const NodeSet& driven, bool takesNodes = true);

/// Adds drivers and statements to the top of a scope, where no Switch or LOD counts them as children. Their names must
/// be free. Needs an open undo step.
void addToScope(Document& document, Node& scope, const Value::Nodes& drivers, const Value::Nodes& statements);

} // namespace patina
