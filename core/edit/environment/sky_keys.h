#pragma once

#include "core/document/document.h"
#include "core/material/sky_stops.h"

namespace patina {

/// If the colours of a background's dome are being keyed, makes a key that shows the gradient of `wanted`, which is
/// another background, and returns true. Needs an open undo step.
///
/// All keys share the background's angles. So the angles of the new gradient are added to those, and each key gets
/// stops there which leave its look as it is.
bool keyGradient(Document& document, const NodePtr& background, Dome dome, const Node& wanted);

} // namespace patina
