#pragma once

#include "core/document/document.h"
#include "core/material/sky_stops.h"

namespace patina {

/// A ColorInterpolator's keys as the stops of a gradient, with 1 at an angle of pi. There is always one.
Stops keyStopsOf(const Node& interpolator);
/// Part of an open step.
void setKeyStops(Document& document, const NodePtr& interpolator, const Stops& stops);

} // namespace patina
