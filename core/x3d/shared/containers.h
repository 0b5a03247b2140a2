#pragma once

#include "core/x3d/shared/write_items.h"

namespace patina {

/// Classic and JSON write the nodes of a field together. This gathers `content` into one Container for
/// each field. A statement stays in the container or group of `source` that it stood in; a new one goes into
/// `homeOfStatements`, or is left loose without that. Comments go with a list of nodes, or else as statements do.
WriteItems gatherByField(const Node& node, const NodeSource* source, WriteItems content, const Field* homeOfStatements);

} // namespace patina
