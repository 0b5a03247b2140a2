#pragma once

#include "core/document/document.h"
#include "core/material/sky_stops.h"

namespace patina {

/// Returns a ColorInterpolator's keys as gradient stops, with the key 1 at an angle of pi. There is at least one stop.
Stops keyStopsOf(const Node& interpolator);
/// Writes gradient stops back as the interpolator's keys. Needs an open undo step.
void setKeyStops(Document& document, const NodePtr& interpolator, const Stops& stops);

} // namespace patina
