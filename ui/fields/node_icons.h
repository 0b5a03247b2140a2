#pragma once

#include "core/scene/problem.h"
#include "ui/widgets/icons.h"

namespace patina {

/// Coloured by the kind of node.
QIcon iconOf(const NodeType& type);
QIcon iconOf(Severity severity);

} // namespace patina
