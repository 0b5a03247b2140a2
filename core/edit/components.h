#pragma once

#include "core/document/document.h"

#include <map>
#include <set>

namespace patina {

/// Returns the components and levels that the nodes need, but that the file's profile and head do not declare.
std::map<std::string, int> missingComponents(const Scene& scene, const Value::Nodes& nodes);
std::map<std::string, int> missingComponentsOf(const Scene& scene, const std::set<const NodeType*>& types);

/// Declares a component in the head, unless the file already has it. Needs an open undo step.
void declareComponent(Document& document, const std::string& name, int level);
/// Declares the components that the nodes need, and adds a profile to a file that has none.
void declareComponents(Document& document, const Value::Nodes& nodes);

/// Whether the file's head names a component.
bool declaresComponent(const Scene& scene, const std::string& name);
/// Removes a component from the head if the profile is enough for the scene's nodes, and the head too if that leaves it
/// empty. Needs an open undo step.
void dropComponentIfUnused(Document& document, const std::string& name);

/// Removes the component X_ITE from the head once no node can need it, because it makes a file fail the standard's
/// schema. Needs an open undo step.
void dropUnusedExtensionComponent(Document& document);

} // namespace patina
