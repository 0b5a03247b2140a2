#include "core/sky/air.h"

#include "core/jobs/parallel.h"

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

constexpr float airHeight = 80;
constexpr float eyeAltitude = 0.1F;
constexpr float fullSphere = 4 * std::numbers::pi_v<float>;

// Per kilometre, for red, green and blue. The molecules' is at the ground, and the ozone's at its peak.
constexpr glm::vec3 moleculeScattering{6.95e-3F, 13.56e-3F, 30.3e-3F};
constexpr glm::vec3 ozoneAbsorption{1.9e-3F, 1.88e-3F, 0.09e-3F};
constexpr float aerosolAlbedo = 0.9F;

// The columns and rows of the tables.
constexpr glm::ivec2 transmittanceSize{48, 20};
constexpr glm::ivec2 repeatedSize{32, 6};
constexpr glm::ivec2 viewSize{20, 32};

/// `at` runs from 0 to 1 between the first and the last entries.
glm::vec3 lookUp(const std::vector<glm::vec3>& table, glm::ivec2 size, glm::vec2 at)
{
    const glm::vec2 place = glm::clamp(at, 0.F, 0.99999F) * glm::vec2(size - 1);
    const glm::ivec2 cell(place);
    const glm::vec2 share = place - glm::vec2(cell);
    const glm::vec3* first = &table[static_cast<std::size_t>(cell.y) * size.x + cell.x];
    return glm::mix(glm::mix(first[0], first[1], share.x), glm::mix(first[size.x], first[size.x + 1], share.x),
                    share.y);
}

/// Calls `fill(index, at)` for each entry of a table, on all cores.
template <typename Fill> void forEachEntry(glm::ivec2 size, const Fill& fill)
{
    const auto width = static_cast<std::size_t>(size.x);
    inParallel(width * size.y, width, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index)
            fill(index, glm::vec2(glm::ivec2(index % width, index / width)) / glm::vec2(size - 1));
    });
}

std::vector<glm::vec3> emptyTable(glm::ivec2 size)
{
    return std::vector<glm::vec3>(static_cast<std::size_t>(size.x) * size.y);
}

float horizonCosine(float altitude)
{
    return -std::sqrt(altitude * (2 * earthRadius + altitude)) / (earthRadius + altitude);
}

/// The length of a ray up to the ground or the top of the air.
float lengthInAir(float altitude, float cosine)
{
    const float along = (earthRadius + altitude) * cosine;
    const auto squaredReach = [&](float height) {
        return std::max(along * along + (height - altitude) * (2 * earthRadius + height + altitude), 0.F);
    };
    return cosine < horizonCosine(altitude) ? -along - std::sqrt(squaredReach(0))
                                            : std::sqrt(squaredReach(airHeight)) - along;
}

/// Calls `visit(point, altitude, length)` for steps that grow along a ray. Points are from the Earth's centre.
template <typename Visit> void marchThroughAir(float altitude, glm::vec3 direction, int steps, const Visit& visit)
{
    const float unit = lengthInAir(altitude, direction.y) / static_cast<float>(steps * steps);
    for (int step = 0; step < steps; ++step) {
        const glm::vec3 point = glm::vec3(0, earthRadius + altitude, 0) +
                                direction * (unit * (static_cast<float>(step * (step + 1)) + 0.5F));
        visit(point, std::max(glm::length(point) - earthRadius, 0.F), unit * static_cast<float>(2 * step + 1));
    }
}

glm::vec3 directionWithCosine(float cosine, float around = 0)
{
    const float sine = std::sqrt(std::max(1 - cosine * cosine, 0.F));
    return {sine * std::cos(around), cosine, sine * std::sin(around)};
}

float moleculePhase(float cosine)
{
    return 0.75F * (1 + cosine * cosine) / fullSphere;
}

/// A narrow lobe for the glare round the sun, and a wide one for the pale half of the sky.
float aerosolPhase(float cosine)
{
    return 0.25F * scatteringPhase(cosine, 0.88F) + 0.75F * scatteringPhase(cosine, 0.55F);
}

} // namespace

float scatteringPhase(float cosine, float forwardness)
{
    const float base = 1 + forwardness * (forwardness - 2 * cosine);
    return (1 - forwardness * forwardness) / (fullSphere * base * std::sqrt(base));
}

// The haze spans optical depths from 0.007 to 0.35, with an Ångström exponent of 1.
Air::Air(float haze) : m_haze(haze), m_aerosols(0.006F * std::pow(48.F, haze) * glm::vec3(0.85F, 1, 1.22F))
{
    tabulateTransmittance();
    tabulateRepeatedScattering();
}

Air::Medium Air::mediumAt(float altitude) const
{
    const glm::vec3 molecules = moleculeScattering * std::exp(-altitude / 8);
    const glm::vec3 aerosols = m_aerosols * std::exp(-altitude / 1.2F);
    const glm::vec3 ozone = ozoneAbsorption * std::max(1 - std::abs(altitude - 25) / 15, 0.F);
    return {molecules, aerosols, molecules + aerosols / aerosolAlbedo + ozone};
}

void Air::tabulateTransmittance()
{
    m_transmittance = emptyTable(transmittanceSize);
    forEachEntry(transmittanceSize, [this](std::size_t index, glm::vec2 at) {
        const float altitude = airHeight * at.y * at.y;
        const float horizon = horizonCosine(altitude);
        glm::vec3 depth(0);
        marchThroughAir(altitude, directionWithCosine(horizon + (1 - horizon) * at.x * at.x), 24,
                        [&](glm::vec3, float height, float length) { depth += mediumAt(height).extinction * length; });
        m_transmittance[index] = glm::exp(-depth);
    });
}

glm::vec3 Air::transmittance(float altitude, float cosine) const
{
    constexpr float discRadius = 0.01F; // The sun sets gradually.
    const float horizon = horizonCosine(altitude);
    const float above = cosine - horizon;
    if (above < -discRadius)
        return glm::vec3(0);
    return glm::smoothstep(-discRadius, discRadius, above) *
           lookUp(m_transmittance, transmittanceSize,
                  {std::sqrt(std::max(above, 0.F) / (1 - horizon)), std::sqrt(altitude / airHeight)});
}

/// Each further scattering keeps the same share of the light, so their sum is a geometric series.
void Air::tabulateRepeatedScattering()
{
    constexpr int directions = 16;
    constexpr float goldenAngle = 2.39996F;
    constexpr float groundAlbedo = 0.15F;
    std::vector<glm::vec3> logs = emptyTable(repeatedSize);
    forEachEntry(repeatedSize, [&](std::size_t index, glm::vec2 at) {
        const float altitude = eyeAltitude + 0.6F * airHeight * at.y * at.y;
        const float root = 1.6F * at.x - 0.6F;
        const glm::vec3 light = directionWithCosine(root * std::abs(root));
        glm::vec3 once(0);
        glm::vec3 share(0);
        for (int i = 0; i < directions; ++i) {
            const auto turn = static_cast<float>(i);
            // The directions crowd towards the horizon, from where all twilight comes.
            const float even = 1 - (2 * turn + 1) / directions;
            const float weight = 2 * std::abs(even) / directions;
            const Scattered found =
                scatteredAlong(altitude, directionWithCosine(even * std::abs(even), goldenAngle * turn), light, 10);
            once += weight * (found.byMolecules + found.byAerosols) / fullSphere;
            share += weight * found.share;
        }
        once += groundAlbedo * transmittance(0, light.y) * std::max(light.y, 0.F) * 2.F / fullSphere;
        logs[index] = glm::log(once / (1.F - share) + 1e-12F);
    });
    m_repeatedLogs = std::move(logs);
}

glm::vec3 Air::repeatedlyScattered(float altitude, float cosine) const
{
    if (m_repeatedLogs.empty())
        return glm::vec3(0);
    const float root = std::copysign(std::sqrt(std::abs(cosine)), cosine);
    return glm::exp(
        lookUp(m_repeatedLogs, repeatedSize, {(root + 0.6F) / 1.6F, std::sqrt(altitude / (0.6F * airHeight))}));
}

Air::Scattered Air::scatteredAlong(float altitude, glm::vec3 direction, glm::vec3 towardsLight, int steps) const
{
    Scattered sum;
    glm::vec3 left(1);
    marchThroughAir(altitude, direction, steps, [&](glm::vec3 point, float height, float length) {
        const Medium medium = mediumAt(height);
        const glm::vec3 passed = glm::exp(-medium.extinction * length);
        const glm::vec3 weight = left * (1.F - passed) / medium.extinction;
        const float cosine = glm::dot(point, towardsLight) / (earthRadius + height);
        const glm::vec3 lit = weight * transmittance(height, cosine);
        const glm::vec3 scattering = weight * (medium.molecules + medium.aerosols);
        sum.byMolecules += lit * medium.molecules;
        sum.byAerosols += lit * medium.aerosols;
        sum.repeatedly += scattering * repeatedlyScattered(height, cosine);
        sum.share += scattering;
        left *= passed;
    });
    return sum;
}

ClearSky::ClearSky(const Air& air, glm::vec3 towardsLight)
    : m_towardsLight(towardsLight), m_level(glm::normalize(glm::vec2(towardsLight.x + 1e-9F, towardsLight.z))),
      m_smooth(emptyTable(viewSize)), m_byAerosols(emptyTable(viewSize))
{
    const glm::vec3 light = directionWithCosine(towardsLight.y);
    forEachEntry(viewSize, [&](std::size_t index, glm::vec2 at) {
        const float fromZenith = 1 - at.y;
        const float root = 1 - fromZenith * fromZenith;
        const glm::vec3 direction = directionWithCosine(root * root, 2 * std::asin(at.x));
        const Air::Scattered found = air.scatteredAlong(eyeAltitude, direction, light, 24);
        m_smooth[index] = found.byMolecules * moleculePhase(glm::dot(direction, light)) + found.repeatedly;
        m_byAerosols[index] = found.byAerosols;
    });
}

glm::vec3 ClearSky::towards(glm::vec3 direction) const
{
    const glm::vec2 level(direction.x, direction.z);
    const float around = glm::dot(level, m_level) / (glm::length(level) + 1e-9F);
    // The rows crowd at the horizon, where the colour changes fastest.
    const glm::vec2 at(std::sqrt(std::max(0.5F - 0.5F * around, 0.F)),
                       1 - std::sqrt(1 - std::sqrt(std::clamp(direction.y, 0.F, 1.F))));
    return lookUp(m_smooth, viewSize, at) +
           lookUp(m_byAerosols, viewSize, at) * aerosolPhase(glm::dot(direction, m_towardsLight));
}

glm::vec3 ClearSky::mean() const
{
    // The directions are fixed relative to the light's azimuth, so turning the light changes nothing.
    constexpr int rings = 8;
    constexpr int spokes = 8;
    const float start = std::atan2(m_level.y, m_level.x);
    glm::vec3 sum(0);
    for (int ring = 0; ring < rings; ++ring) {
        for (int spoke = 0; spoke < spokes; ++spoke)
            sum += towards(directionWithCosine((static_cast<float>(ring) + 0.5F) / rings,
                                               start + (static_cast<float>(spoke) + 0.5F) * fullSphere / 4 / spokes));
    }
    return sum / static_cast<float>(rings * spokes);
}

} // namespace patina
