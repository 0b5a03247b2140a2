#pragma once

#include "core/scene/node.h"

namespace patina {

/// The type of a prototype's instances. Without a declaration it has no fields of its own.
TypePtr prototypeType(std::string_view name, const NodePtr& declaration);

/// A type for a node that the standard does not have.
TypePtr unknownType(std::string_view name);

/// The `field` statements of a ProtoDeclare, ExternProtoDeclare, Script or shader.
const Value::Nodes& declaredFields(const Node& node);

/// The `field` statement of this name, or null.
Node* declaredField(const Node& node, std::string_view name);

/// The nodes of a ProtoDeclare's body; the first is the one that is drawn.
const Value::Nodes& bodyNodes(const Node& declaration);

/// The `connect` statements of a node in a prototype's body.
const Value::Nodes& connections(const Node& node);

} // namespace patina
