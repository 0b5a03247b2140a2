#pragma once

#include <glm/glm.hpp>

#include <vector>

namespace patina {

// The atmosphere, with Rayleigh and Mie scattering and ozone, after Hillaire, "A Scalable and Production Ready Sky and
// Atmosphere Rendering Technique" (2020). Lengths are in kilometres. Radiances are for a light that gives an irradiance
// of 1 above the air.

inline constexpr float earthRadius = 6360;

/// Henyey and Greenstein's phase function. `forwardness` is the mean cosine of the scattering angle.
float scatteringPhase(float cosine, float forwardness);

/// What does not depend on where the sun stands.
class Air {
public:
    /// `haze` runs from 0 to 1.
    explicit Air(float haze);

    float haze() const { return m_haze; }
    /// The share of light that reaches an altitude from a direction with this cosine to the zenith.
    glm::vec3 transmittance(float altitude, float cosine) const;

    /// The light that the air scatters towards the start of a ray, before the phase functions.
    struct Scattered {
        glm::vec3 byMolecules{0};
        glm::vec3 byAerosols{0};
        glm::vec3 repeatedly{0}; ///< Light that was scattered before, which needs no phase function.
        glm::vec3 share{0}; ///< How much of an even light from all around would be scattered.
    };
    Scattered scatteredAlong(float altitude, glm::vec3 direction, glm::vec3 towardsLight, int steps) const;

private:
    struct Medium {
        glm::vec3 molecules;
        glm::vec3 aerosols;
        glm::vec3 extinction;
    };

    Medium mediumAt(float altitude) const;
    void tabulateTransmittance();
    void tabulateRepeatedScattering();
    glm::vec3 repeatedlyScattered(float altitude, float cosine) const;

    float m_haze;
    glm::vec3 m_aerosols; ///< Their scattering at the ground.
    std::vector<glm::vec3> m_transmittance;
    std::vector<glm::vec3> m_repeatedLogs; ///< Logarithms, because twilight fades exponentially.
};

/// The cloudless sky under one light, as seen from the ground.
class ClearSky {
public:
    ClearSky(const Air& air, glm::vec3 towardsLight);

    /// Below the horizon it gives the horizon's radiance.
    glm::vec3 towards(glm::vec3 direction) const;
    /// The mean radiance of the upper half of the sky.
    glm::vec3 mean() const;

private:
    glm::vec3 m_towardsLight;
    glm::vec2 m_level; ///< The light's horizontal direction.
    std::vector<glm::vec3> m_smooth;
    std::vector<glm::vec3> m_byAerosols; ///< Without the phase function, which is too sharp for the table.
};

} // namespace patina
