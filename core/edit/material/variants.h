#pragma once

#include "core/scene/path.h"

namespace patina {

/// The shapes that a material edit of the selected nodes applies to.
struct ShownShapes {
    std::vector<Path> shapes;
    std::size_t hiddenCount = 0; ///< The number of shapes under those nodes that are skipped because they are hidden.
};

/// Works like shapesIn, but skips hidden variants: the other choices of a Switch, and nodes that are not `visible`. All
/// levels of a LOD count, because they are one object. A hidden node that is itself among `roots` also counts.
ShownShapes shownShapesIn(const std::vector<Path>& roots);

} // namespace patina
