#pragma once

#include "core/schema/node_type.h"
#include "ui/widgets/chooser.h"

namespace patina {

/// Adds node types to a chooser, the most common first. Types for which `warning` returns text come last, with that
/// text beside them.
void addTypeChoices(Chooser& chooser, std::vector<TypePtr> types, const std::function<void(const TypePtr&)>& choose,
                    const std::function<QString(const NodeType&)>& warning = {});

} // namespace patina
