#pragma once

#include "core/sky/clouds.h"
#include "core/sky/hills.h"

#include <memory>

namespace patina {

/// A whole sky with its land, exposed as a camera would expose it. Its functions may be called from any thread.
class ComputedSky {
public:
    /// `air` must have been made for the settings' haze. If it is null, it is made here.
    explicit ComputedSky(const SkySettings& settings, std::shared_ptr<const Air> air = nullptr);

    const SkySettings& settings() const { return m_settings; }
    /// Returns the colour in sRGB. `blur` is the angle of a pixel, in radians.
    glm::vec3 colorTowards(glm::vec3 direction, float blur) const;
    /// The same without the sun, the moon, the stars and the hills.
    glm::vec3 plainColorTowards(glm::vec3 direction) const;
    /// The colour in sRGB that the horizon fades to, and so the right one for a fog.
    glm::vec3 fogColor() const;

    /// The direction towards the sun, or at night towards the moon.
    glm::vec3 towardsLight() const { return m_towardsLight; }
    bool isMoonlit() const { return m_isMoonlit; }
    /// The share of that light that gets through the air, and the share of that which gets through clouds and haze.
    glm::vec3 transmittance() const;
    float sunshine() const;

private:
    glm::vec3 clearTowards(glm::vec3 direction) const;
    glm::vec3 directLightAt(float altitude, float cosine) const;
    glm::vec3 airTowards(glm::vec3 direction, float blur, bool hasObjects) const;
    glm::vec3 objectsTowards(glm::vec3 direction, float blur) const;
    glm::vec3 horizonTowards(glm::vec3 direction) const;
    glm::vec3 landAt(float distance, glm::vec3 normal, float shade, glm::vec3 horizon) const;
    glm::vec3 radianceTowards(glm::vec3 direction, float blur, bool hasDetail) const;

    SkySettings m_settings;
    std::shared_ptr<const Air> m_air;
    glm::vec3 m_towardsSun;
    glm::vec2 m_sunLevel; ///< The horizontal direction of the sun.
    bool m_isMoonlit;
    glm::vec3 m_towardsLight;
    Clouds m_clouds;
    Hills m_hills;
    std::optional<ClearSky> m_bySun;
    std::optional<ClearSky> m_byMoon;
    // Radiances from here on are exposed: 1 shows as a light grey.
    float m_sunGain = 0;
    glm::vec3 m_moonGain{0};
    float m_starGain = 0;
    float m_fogginess; ///< How far the haze has become a fog that lies on the ground, from 0 to 1.
    glm::vec3 m_ambient{0}; ///< The mean radiance of the clear sky.
    glm::vec3 m_veil{0}; ///< The radiance of the air under a closed layer of cloud.
    std::array<glm::vec3, 64> m_horizon{}; ///< By the sine of half the angle from the sun's azimuth.
    glm::vec3 m_fog{0};
    glm::vec3 m_sunlitLand{0}; ///< The direct light on white land that faces it.
    glm::vec3 m_albedo;
    glm::vec3 m_hazeTint;
};

} // namespace patina
