#pragma once

#include "core/document/document.h"

#include <map>
#include <set>

namespace patina {

/// The components, with their levels, that the nodes need and the file's profile and head do not give.
std::map<std::string, int> missingComponents(const Scene& scene, const Value::Nodes& nodes);
std::map<std::string, int> missingComponentsOf(const Scene& scene, const std::set<const NodeType*>& types);

/// Puts one into the head, unless the file has it already. Part of an open step.
void declareComponent(Document& document, const std::string& name, int level);
/// Adds those to the head, and a profile to a file without one.
void declareComponents(Document& document, const Value::Nodes& nodes);

/// The component X_ITE makes a file fail the standard's schema, so it is taken out of the head once no node can need
/// it. Part of an open step.
void dropUnusedExtensionComponent(Document& document);

} // namespace patina
