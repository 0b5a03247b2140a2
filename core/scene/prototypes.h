#pragma once

#include "core/scene/node.h"

namespace patina {

/// Makes the type of a prototype's instances. Without a declaration, the type has no fields of its own.
TypePtr prototypeType(std::string_view name, const NodePtr& declaration);

/// Makes a type for a node that the standard does not have.
TypePtr unknownType(std::string_view name);

/// Returns the `field` statements of a ProtoDeclare, ExternProtoDeclare, Script or shader.
const Value::Nodes& declaredFields(const Node& node);

/// Returns the `field` statement of this name, or null.
Node* declaredField(const Node& node, std::string_view name);

/// Returns the nodes of a ProtoDeclare's body. The first is the node that is drawn.
const Value::Nodes& bodyNodes(const Node& declaration);

/// Returns the `connect` statements of a node in a prototype's body.
const Value::Nodes& connections(const Node& node);

} // namespace patina
