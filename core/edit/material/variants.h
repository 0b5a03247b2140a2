#pragma once

#include "core/scene/path.h"

namespace patina {

/// The shapes that a material edit of some nodes is meant for.
struct ShownShapes {
    std::vector<Path> shapes;
    std::size_t hiddenCount = 0; ///< Of the others under those nodes.
};

/// As shapesIn, but without hidden variants: the other choices of a Switch, and what is not `visible`. All levels of a
/// LOD count, as they are one object. So does a hidden node that is itself among `roots`.
ShownShapes shownShapesIn(const std::vector<Path>& roots);

} // namespace patina
