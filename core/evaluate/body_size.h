#pragma once

#include "core/scene/node.h"

namespace patina {

class EvaluatedScene;

/// Half a shape's least width, which is the thickness that makes it look like solid glass.
struct BodySize {
    float own = 1; ///< In the shape's coordinates.
    float world = 1;
};

/// For a shape that is not drawn, it returns the size of a ball of radius 1.
BodySize bodySizeOf(EvaluatedScene& scene, const Node& shape);

} // namespace patina
