#pragma once

#include "core/scene/problem.h"
#include "ui/widgets/icons.h"

namespace patina {

/// Returns a node type's icon, coloured by the kind of node.
QIcon iconOf(const NodeType& type);
QIcon iconOf(Severity severity);

} // namespace patina
