#pragma once

#include "core/sky/air.h"
#include "core/sky/sky_settings.h"

namespace patina {

class NoiseTables;

/// A layer of clouds round the Earth. Heaps are a volume that rays march through; wisps and overcast are thin sheets.
class Clouds {
public:
    /// What a ray meets. The caller gives the light its colours, so that this depends only on the light's direction.
    struct Seen {
        float opacity = 0;
        float direct = 0; ///< The radiance from the sun or the moon, where a white surface that faces it would have 1.
        float ambient = 0; ///< The radiance from the sky, as a share of the sky's own.
        float distance = 0; ///< In kilometres.
    };

    Clouds(const SkySettings& settings, glm::vec3 towardsLight);

    /// `blur` is the angle in radians below which detail would only be noise. The radiances include the opacity.
    Seen towards(glm::vec3 direction, float blur) const;
    /// The altitude at which the clouds take the colour of the light, in kilometres.
    float altitude() const;
    /// The share of the direct light that reaches the ground, on average.
    float sunshine() const;

private:
    float coverAt(glm::vec2 at) const;
    float greatestCoverAlong(glm::vec3 direction) const;
    float heapShape(glm::vec3 point) const;
    float heapDetail(glm::vec3 point, float fineness) const;
    float heapDepthTowardsLight(glm::vec3 point, float fineness) const;
    Seen heapsTowards(glm::vec3 direction, float blur) const;
    Seen wispsTowards(glm::vec3 direction, float blur) const;
    Seen overcastTowards(glm::vec3 direction, float blur) const;
    float overcastThickness(glm::vec2 at, float fineness) const;

    const NoiseTables* m_noise;
    CloudKind m_kind;
    float m_share;
    glm::vec3 m_towardsLight;
    glm::vec2 m_offset; ///< The seed chooses the part of the noise that is overhead,
    glm::mat2 m_turn; ///< and the direction of the wind.
    float m_threshold = 0; ///< There is cloud where the cover's noise is above this.
};

} // namespace patina
