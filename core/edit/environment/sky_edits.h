#pragma once

#include "core/edit/edit_target.h"
#include "core/material/sky_stops.h"

namespace patina {

/// Writes them with the counts, order and range that the standard asks for. A ground needs two, or there is none.
/// Part of an open step.
void setStops(Document& document, const NodePtr& background, Dome dome, Stops stops);

/// Has sky and ground run into a colour at the horizon, as one step.
void fadeHorizon(Document& document, const EditTarget& target, glm::dvec3 color);

} // namespace patina
