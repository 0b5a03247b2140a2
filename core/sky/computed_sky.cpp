#include "core/sky/computed_sky.h"

#include "core/base/color.h"
#include "core/light/radiance_cube.h"
#include "core/sky/sky_objects.h"

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

/// The sun's elevation in degrees below which the moon is the main light. No cloud is still in sunlight then.
constexpr double moonriseElevation = -5;
constexpr float wideBlur = 0.03F;

/// The mean luminance that the clear sky is exposed to. An eye or a camera makes up for most of the dusk, but not all.
float exposedLuminanceAt(double elevation)
{
    constexpr std::array<glm::dvec2, 7> table{
        {{-18, 0.0065}, {-12, 0.012}, {-8, 0.032}, {-4, 0.11}, {0, 0.22}, {6, 0.32}, {25, 0.36}}};
    const double at = std::clamp(elevation, table.front().x, table.back().x);
    const auto after =
        std::ranges::find_if(table.begin() + 1, table.end(), [&](glm::dvec2 row) { return row.x >= at; });
    const glm::dvec2 before = *(after - 1);
    return static_cast<float>(before.y * std::pow(after->y / before.y, (at - before.x) / (after->x - before.x)));
}

float peakOf(glm::vec3 color)
{
    return std::max({color.r, color.g, color.b});
}

/// Turns a radiance into sRGB as a camera does, with a little more contrast and colour than there is. Each channel
/// saturates by itself, so the glow of a sunset passes through yellow to white.
glm::vec3 developed(glm::vec3 radiance)
{
    constexpr int steps = 1024;
    constexpr float white = 9;
    // The curve is tabulated by the square root of the radiance, in which it is nearly straight at the dark end.
    static const std::vector<float> curve = [] {
        std::vector<float> levels(steps + 2);
        for (int step = 0; float& level : levels) {
            const double value = white * std::pow(static_cast<double>(step++) / steps, 2);
            level = static_cast<float>(toSrgb(1 - std::exp(-value * (0.8 + 0.7 * value / (value + 0.5)))));
        }
        return levels;
    }();
    const glm::vec3 vivid = glm::max(glm::mix(glm::vec3(luminanceOf(radiance)), radiance, 1.15F), 0.6F * radiance);
    const glm::vec3 places = glm::sqrt(glm::clamp(vivid * (1 / white), 0.F, 1.F)) * float{steps};
    const auto levelAt = [](float place) {
        const auto step = static_cast<std::size_t>(place);
        return glm::mix(curve[step], curve[step + 1], place - static_cast<float>(step));
    };
    return {levelAt(places.r), levelAt(places.g), levelAt(places.b)};
}

/// Dims a radiance that is far above `limit`, and keeps its hue.
glm::vec3 softlyLimited(glm::vec3 radiance, float limit)
{
    return radiance / (1 + peakOf(radiance) / limit);
}

} // namespace

ComputedSky::ComputedSky(const SkySettings& settings, std::shared_ptr<const Air> air)
    : m_settings(settings), m_air(air ? std::move(air) : std::make_shared<Air>(static_cast<float>(settings.haze))),
      m_towardsSun(settings.sun.direction()),
      m_sunLevel(glm::normalize(glm::vec2(m_towardsSun.x + 1e-9F, m_towardsSun.z))),
      m_isMoonlit(!settings.isInSpace && settings.sun.elevation < moonriseElevation),
      m_towardsLight(m_isMoonlit ? -m_towardsSun : m_towardsSun), m_clouds(settings, m_towardsLight), m_hills(settings),
      m_fogginess(static_cast<float>(std::pow(settings.haze, 4))), m_albedo(linearOf(settings.groundColor)),
      m_hazeTint(linearOf(settings.hazeColor))
{
    if (settings.isInSpace)
        return;
    const double elevation = settings.sun.elevation;
    const float luminance = exposedLuminanceAt(elevation);
    const auto night = static_cast<float>(1 - glm::smoothstep(-15.0, -7.0, elevation));
    if (night < 1) {
        const glm::vec3 mean = m_bySun.emplace(*m_air, m_towardsSun).mean();
        m_sunGain = (1 - night) * luminance / luminanceOf(mean);
        m_ambient += m_sunGain * mean;
    }
    if (night > 0) {
        // The moon's light is white, but eyes see a dim scene as blue.
        const glm::vec3 mean = m_byMoon.emplace(*m_air, -m_towardsSun).mean();
        m_moonGain = night * luminance / luminanceOf(mean) * glm::vec3(0.7F, 0.9F, 1.3F);
        m_ambient += m_moonGain * mean;
    }
    m_starGain = static_cast<float>(1 - glm::smoothstep(-14.0, -5.0, elevation));

    const glm::vec3 grey(luminanceOf(m_ambient));
    const glm::vec3 overhead = directLightAt(m_clouds.altitude(), m_towardsLight.y);
    m_veil =
        0.55F * glm::mix(m_ambient, grey, 0.6F) + overhead * (settings.cloudKind == CloudKind::Heaps ? 0.06F : 0.26F);
    // A fog takes in the sunlight too, and is bright all through.
    const glm::vec3 mist = 0.8F * glm::mix(m_ambient, grey, 0.2F) +
                           0.42F * overhead * std::min(0.3F + 2 * std::abs(m_towardsLight.y), 1.F);
    const float closed = settings.cloudKind == CloudKind::Wisps ? 0 : (1 - m_clouds.sunshine()) / 0.9F;
    glm::vec3 roots(0);
    for (std::size_t spoke = 0; spoke < m_horizon.size(); ++spoke) {
        // The very horizon is dark under a low sun. The air in front of the land is lit like the sky a little higher.
        const double half = std::asin(static_cast<double>(spoke) / static_cast<double>(m_horizon.size() - 1));
        const glm::vec3 open = clearTowards(Bearing{settings.sun.azimuth + glm::degrees(2 * half), 1.1}.direction());
        const glm::vec3 hazy = glm::mix(open, 1.25F * m_veil + 0.06F * open, closed);
        m_horizon.at(spoke) = m_hazeTint * glm::mix(hazy, mist + 0.2F * open, m_fogginess);
        // The mean is of roots, because a few bright directions would outweigh the others.
        roots += glm::sqrt(m_horizon.at(spoke)) / static_cast<float>(m_horizon.size());
    }
    m_fog = roots * roots;
    m_sunlitLand = 0.85F * directLightAt(0.3F, m_towardsLight.y) * sunshine();
}

glm::vec3 ComputedSky::transmittance() const
{
    return m_settings.isInSpace ? glm::vec3(1) : m_air->transmittance(0.3F, std::max(m_towardsLight.y, 0.F));
}

float ComputedSky::sunshine() const
{
    return m_settings.isInSpace ? 1 : m_clouds.sunshine() * (1 - 0.6F * m_fogginess);
}

glm::vec3 ComputedSky::fogColor() const
{
    return developed(m_fog);
}

glm::vec3 ComputedSky::clearTowards(glm::vec3 direction) const
{
    glm::vec3 radiance = m_bySun ? m_sunGain * m_bySun->towards(direction) : glm::vec3(0);
    if (m_byMoon)
        radiance += m_moonGain * m_byMoon->towards(direction);
    // Without the limit, much of the sky round a low sun would be plain white.
    return softlyLimited(radiance, 3.2F);
}

/// The radiance of a white surface that faces the sun or the moon. It is limited, so that clouds keep their shading.
glm::vec3 ComputedSky::directLightAt(float altitude, float cosine) const
{
    const glm::vec3 gain = m_isMoonlit ? 0.5F * m_moonGain : glm::vec3(m_sunGain);
    return softlyLimited(gain * m_air->transmittance(altitude, cosine) / std::numbers::pi_v<float>, 3.4F);
}

glm::vec3 ComputedSky::objectsTowards(glm::vec3 direction, float blur) const
{
    glm::vec3 radiance(0);
    if (const float sun = m_isMoonlit ? 0 : sunTowards(direction, m_towardsSun, blur); sun > 0) {
        const glm::vec3 color = glm::sqrt(transmittance());
        radiance += sun * color / peakOf(color) * glm::smoothstep(-0.05F, 0.F, m_towardsSun.y);
    }
    if (m_starGain > 0) {
        const float moon = moonTowards(direction, -m_towardsSun, blur);
        radiance += m_starGain * glm::sqrt(m_air->transmittance(0.3F, std::max(direction.y, 0.F))) *
                    (moon * glm::vec3(0.82F, 0.95F, 1.25F) +
                     (moon < 0.3F ? starsTowards(direction, m_settings.seed, blur) : glm::vec3(0)));
    }
    return radiance;
}

glm::vec3 ComputedSky::horizonTowards(glm::vec3 direction) const
{
    const glm::vec2 level(direction.x, direction.z);
    const float around = glm::dot(level, m_sunLevel) / (glm::length(level) + 1e-9F);
    const float place =
        std::sqrt(std::clamp(0.5F - 0.5F * around, 0.F, 0.9999F)) * static_cast<float>(m_horizon.size() - 1);
    const auto spoke = static_cast<std::size_t>(place);
    return glm::mix(m_horizon.at(spoke), m_horizon.at(spoke + 1), place - static_cast<float>(spoke));
}

/// The sky and its clouds, above the fog.
glm::vec3 ComputedSky::airTowards(glm::vec3 direction, float blur, bool hasObjects) const
{
    const auto haze = static_cast<float>(m_settings.haze);
    glm::vec3 clear = clearTowards(direction);
    const glm::vec3 horizon = horizonTowards(direction);
    const float lowness = std::exp(-std::max(direction.y, 0.F) / 0.035F);
    clear = glm::mix(clear, horizon, lowness);
    // Dust that has a colour takes the place of the sky's own blue.
    if (const float dustiness = 1 - std::min({m_hazeTint.r, m_hazeTint.g, m_hazeTint.b}); dustiness > 0) {
        const float dust = 1 - std::exp(-9 * haze * haze * haze * dustiness / (std::max(direction.y, 0.F) + 0.1F));
        clear = glm::mix(clear, m_hazeTint * (luminanceOf(clear) + luminanceOf(m_ambient)), dust * (1 - lowness));
    }
    const glm::vec3 objects = hasObjects ? objectsTowards(direction, blur) : glm::vec3(0);
    const Clouds::Seen cloud = m_clouds.towards(direction, blur);
    const float closed = m_settings.cloudKind == CloudKind::Wisps
                             ? 0
                             : glm::smoothstep(0.6F, 1.F, static_cast<float>(m_settings.clouds));
    const glm::vec3 between = glm::mix(clear, horizon, closed);
    if (cloud.opacity <= 0)
        return glm::mix(clear, horizon, closed * (1 - glm::smoothstep(0.02F, 0.06F, direction.y))) +
               objects * (1 - closed * closed);

    // The Earth curves away, so the sun stands higher for the clouds that lie towards it.
    const float cosine = m_towardsLight.y + cloud.distance * glm::dot(direction, m_towardsLight) / earthRadius;
    const glm::vec3 ambient = glm::mix(m_ambient, glm::vec3(luminanceOf(m_ambient)), 0.35F);
    const glm::vec3 radiance = cloud.direct * directLightAt(m_clouds.altitude(), cosine) + cloud.ambient * ambient;
    const float reach = (m_settings.cloudKind == CloudKind::Wisps ? 150.F : 42.F) / (1 + 3 * haze * haze);
    const float kept = std::exp(-cloud.distance / reach) * (1 - lowness);
    const float open = 1 - cloud.opacity;
    return clear * open + glm::mix(between * cloud.opacity, radiance, kept) +
           objects * glm::mix(open * open, 1 - closed, 0.8F * (1 - kept) * (1 - kept));
}

glm::vec3 ComputedSky::landAt(float distance, glm::vec3 normal, float shade, glm::vec3 horizon) const
{
    const glm::vec3 direct = m_sunlitLand * std::max(glm::dot(normal, m_towardsLight), 0.F);
    const glm::vec3 ambient = glm::mix(2.F * m_veil, m_ambient, m_clouds.sunshine());
    // The air in front of near land is blue. Only a long way through it has the horizon's colour.
    const float hidden =
        1 - std::exp(-distance * (0.028F + 0.11F * static_cast<float>(m_settings.haze * m_settings.haze)));
    const glm::vec3 air =
        glm::mix(glm::mix(m_veil, m_ambient, m_clouds.sunshine()) * m_hazeTint, horizon, hidden * hidden);
    // At night the eye makes out more of the land than a camera would.
    return glm::mix(m_albedo * shade * (direct + ambient) * (1 + 1.5F * m_starGain), air, hidden);
}

glm::vec3 ComputedSky::radianceTowards(glm::vec3 direction, float blur, bool hasDetail) const
{
    if (m_settings.isInSpace)
        return hasDetail ? spaceTowards(direction, m_towardsSun, m_settings.seed, blur) : glm::vec3(0);
    glm::vec3 radiance(0);
    const float skyShare = glm::smoothstep(-blur, 0.F, direction.y);
    const bool hasHills = hasDetail && m_hills.mayHide(direction) && direction.y > -0.05F;
    if (skyShare > 0)
        radiance = airTowards(direction, blur, hasDetail);
    if (skyShare < 1 || hasHills) {
        const glm::vec3 horizon = horizonTowards(direction);
        const float distance = 0.2F / std::max(-direction.y, 0.003F);
        const glm::vec3 plain =
            landAt(distance, {0, 1, 0}, hasDetail ? m_hills.shadeOfPlain(direction, blur) : 1, horizon);
        radiance = glm::mix(plain, radiance, skyShare);
        // The nearest range stands on the plain, and its foot merges into that.
        const float foot = glm::smoothstep(-0.05F, -0.005F, direction.y);
        for (const Hills::Range& range : hasHills ? m_hills.towards(direction, blur) : Hills::Ranges()) {
            if (range.cover > 0)
                radiance = glm::mix(radiance,
                                    glm::mix(plain, landAt(range.distance, range.normal, range.shade, horizon), foot),
                                    range.cover);
        }
    }
    // The scene's Fog has one colour, so the horizon must take that colour for far shapes to fade into it.
    const float depth =
        (0.002F * static_cast<float>(m_settings.haze) + 0.3F * m_fogginess * m_fogginess * m_fogginess) /
        (std::abs(direction.y) + 0.004F);
    const float clearness = std::exp(-depth);
    return glm::mix(m_fog, radiance, clearness);
}

glm::vec3 ComputedSky::colorTowards(glm::vec3 direction, float blur) const
{
    return developed(radianceTowards(direction, blur, true));
}

glm::vec3 ComputedSky::plainColorTowards(glm::vec3 direction) const
{
    return developed(radianceTowards(direction, direction.y > 0 ? wideBlur : 1e-4F, false));
}

} // namespace patina
