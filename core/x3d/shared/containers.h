#pragma once

#include "core/x3d/shared/write_items.h"

namespace patina {

/// Groups `content` into one Container for each field, because Classic and JSON write the nodes of a field together. A
/// statement stays in the container or group that held it in `source`. A new statement goes into `homeOfStatements`, or
/// stays outside the containers if that is null. Comments go with a list of nodes, or else are placed like statements.
WriteItems gatherByField(const Node& node, const NodeSource* source, WriteItems content, const Field* homeOfStatements);

} // namespace patina
