#pragma once

#include "core/schema/node_type.h"
#include "ui/widgets/chooser.h"

namespace patina {

/// The commonest first. Those for which `warning` has something to say come last, with that beside them.
void addTypeChoices(Chooser& chooser, std::vector<TypePtr> types, const std::function<void(const TypePtr&)>& choose,
                    const std::function<QString(const NodeType&)>& warning = {});

} // namespace patina
