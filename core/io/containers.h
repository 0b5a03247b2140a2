#pragma once

#include "io/entries.h"

namespace patina {

/// Classic and JSON write the nodes of a field together. This gathers `content` into one Container entry
/// a field. A statement stays in the container or group of `source` that it stood in; a new one goes into
/// `homeOfStatements`, or is left loose without that. Comments go with a list of nodes, or else as statements do.
Entries gatherByField(const Node& node, const NodeSource* source, Entries content, const Field* homeOfStatements);

} // namespace patina
