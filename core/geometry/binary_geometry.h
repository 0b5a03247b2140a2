#pragma once

#include "core/geometry/polygons.h"
#include "core/resolve/expansion.h"

namespace patina {

// X3DOM's BinaryGeometry, whose fields name files of little-endian numbers. They are read as X3DOM 1.8 reads them.

Polygons buildBinaryGeometry(const Node& node, NodeReader& reader);

/// Says which of the node's files does not hold what the node needs, or returns an empty string if all do. Missing
/// files are not reported.
std::string binaryGeometryFault(const Node& node, Assets& assets);

} // namespace patina
