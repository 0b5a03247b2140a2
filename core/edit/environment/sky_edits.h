#pragma once

#include "core/edit/edit_target.h"
#include "core/material/sky_stops.h"

namespace patina {

/// Writes the stops with the counts, order and range that the standard requires. A ground with fewer than two stops is
/// removed. Needs an open undo step.
void setStops(Document& document, const NodePtr& background, Dome dome, Stops stops);

/// Blends the sky and the ground into a colour at the horizon, as one undo step.
void fadeHorizon(Document& document, const EditTarget& target, glm::dvec3 color);

} // namespace patina
