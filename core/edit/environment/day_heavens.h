#pragma once

#include "core/edit/environment/day_tracks.h"

namespace patina {

// An animated sky has no images, so its sun, moon and stars are shapes. They stand round the visitor in a weather
// group, and the day's clock moves and fades them.

/// Makes the shapes follow the samples. If they are missing, they are added, beyond a scene of this depth. Needs an
/// open undo step. Throws EditError.
void writeHeavens(Document& document, const AtmosphereParts& parts, const NodePtr& clock,
                  const std::vector<DaySample>& samples, double depth);
void removeHeavens(Document& document);

} // namespace patina
