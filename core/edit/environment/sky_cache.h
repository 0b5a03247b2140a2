#pragma once

#include "core/edit/environment/day_tracks.h"
#include "core/sky/sky_settings.h"

namespace patina {

class Air;

/// Keeps what one step of a drag computes of a sky, since the next step needs most of it again.
class SkyCache {
public:
    std::shared_ptr<const Air> airFor(double haze);
    /// Returns a sample of an animated sky for each of the settings, with no fraction. The nodes must not be changed.
    /// `turn` and `depth` are as in nodesOfSky.
    std::vector<DaySample> samplesOf(const std::vector<SkySettings>& skies, const glm::dmat3& turn, double depth);

private:
    std::vector<std::shared_ptr<const Air>> m_airs; ///< The latest comes last.
    std::vector<SkySettings> m_skies;
    std::vector<DaySample> m_samples; ///< One for each of those.
    glm::dmat3 m_turn{1};
    double m_depth = 0;
};

} // namespace patina
