#pragma once

#include "core/edit/environment/atmosphere_nodes.h"
#include "core/edit/key_edits.h"

namespace patina {

// The interpolators of a day, which day_edits.h describes.

/// Returns the tracks of those fields of the background, the fog and the lights that a day animates.
std::vector<Track> tracksOfAtmosphere(Document& document, const AtmosphereParts& parts);

/// Returns copies of the scene's nodes, with the values that `tracks` give them at a fraction of the cycle.
AtmosphereNodes nodesAtMoment(Document& document, const AtmosphereParts& parts, const std::vector<Track>& tracks,
                              double fraction);

struct DaySample {
    double fraction = 0;
    AtmosphereNodes nodes; ///< Only the light may be null.
    glm::dvec3 towardsSun{0, 1, 0}; ///< In the world. At night it points below the horizon.
    double clearness = 0; ///< How well the sun and the stars are seen. It is 0 for a sky that is not computed.
};

/// Makes the clock drive the scene's sky, fog and lights through the samples, which begin at 0 and end at 1. Missing
/// nodes and tracks are added, and tracks of other clocks are replaced. Needs an open undo step. Throws EditError.
void writeDayTracks(Document& document, const AtmosphereParts& parts, const NodePtr& clock,
                    std::vector<DaySample> samples);

} // namespace patina
