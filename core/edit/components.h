#pragma once

#include "edit/document.h"

#include <map>

namespace patina {

/// The components, with their levels, that the nodes need and the file's profile and head do not give.
std::map<std::string, int> missingComponents(const Scene& scene, const Value::Nodes& nodes);

/// Adds those to the head, and a profile to a file without one.
void declareComponents(Document& document, const Value::Nodes& nodes);

} // namespace patina
