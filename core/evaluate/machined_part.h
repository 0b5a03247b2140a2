#pragma once

#include "core/scene/node.h"

namespace patina {

/// Makes the geometry of a flanged bush, on which a material can be judged as it will look on a real part. It has flat
/// faces, chamfers, an upright shaft and a bore. It stands upright about the origin, and is twice `radius` wide.
NodePtr machinedPart(float radius);

} // namespace patina
