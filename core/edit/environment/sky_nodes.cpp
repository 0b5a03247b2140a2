#include "core/edit/environment/sky_nodes.h"

#include "core/base/color.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/light/radiance_cube.h"
#include "core/material/sky_stops.h"

#include <algorithm>

namespace patina {
namespace {

double brightestChannel(glm::dvec3 color)
{
    return std::max({color.r, color.g, color.b, 1e-6});
}

/// The mean colour of a ring of the sky. Bright parts count for more, so that a sunset's gradient has its glow.
glm::dvec3 colorOfRing(const ComputedSky& sky, double elevation)
{
    constexpr int spokes = 24;
    glm::dvec4 sum(0);
    for (int spoke = 0; spoke < spokes; ++spoke) {
        const glm::vec3 color = sky.plainColorTowards(Bearing{360.0 * spoke / spokes, elevation}.direction());
        sum += glm::dvec4(color, 1) * (luminanceOf(color) + 1e-4);
    }
    return glm::dvec3(sum) / sum.w;
}

/// `elevations` are in degrees, from the dome's pole on.
void setGradient(Node& background, Dome dome, const ComputedSky& sky, std::initializer_list<double> elevations)
{
    Value::Reals colors;
    Value::Reals angles;
    for (const double elevation : elevations) {
        if (!colors.empty())
            angles.push_back(std::floor(1e4 * glm::radians(90 - std::abs(elevation))) / 1e4);
        // The pole is a single point, so a ring near it stands for it. X_ITE does not shade the ground's first band.
        const glm::dvec3 color =
            elevation == 0 ? glm::dvec3(sky.fogColor()) : colorOfRing(sky, std::clamp(elevation, -70.0, 65.0));
        std::ranges::copy(shortValue(color, 3).reals(), std::back_inserter(colors));
    }
    background.set(colorFieldOf(dome), Value(std::move(colors)));
    background.set(angleFieldOf(dome), Value(std::move(angles)));
}

NodePtr makeLamp(glm::dvec3 color, double intensity, double ambient, glm::dvec3 direction)
{
    NodePtr lamp = Node::make("DirectionalLight");
    lamp->set("color", shortValue(color / brightestChannel(color), 2));
    lamp->set("intensity", Value::ofReal(roundedTo(2, std::min(intensity, 1.0))));
    lamp->set("ambientIntensity", Value::ofReal(roundedTo(2, std::min(ambient, 1.0))));
    lamp->set("direction", shortValue(direction, 4));
    return lamp;
}

/// The sun, or at night the moon. One has faded out before the other begins.
NodePtr makeSun(const ComputedSky& sky, const glm::dmat3& turn)
{
    const double elevation = Bearing::of(sky.towardsLight()).elevation;
    const glm::dvec3 through = sky.transmittance();
    // Eyes adapt to a red sun, so its light looks less red than it is.
    const glm::dvec3 color = sky.isMoonlit()
                                 ? glm::dvec3(0.62, 0.73, 1)
                                 : glm::mix(inSrgb(through / brightestChannel(through)), glm::dvec3(1), 0.2);
    const double strength =
        sky.isMoonlit() ? 0.38 * glm::smoothstep(5.0, 13.0, elevation) : glm::smoothstep(-2.5, 2.0, elevation);
    const double glow = sky.isMoonlit() ? 0 : 0.6 * (1 - glm::smoothstep(5.0, 35.0, elevation));
    const double intensity = strength * (0.15 + 0.85 * sky.sunshine());
    NodePtr sun = makeLamp(color, intensity, glow * intensity, turn * -glm::dvec3(sky.towardsLight()));
    sun->set("shadows", Value::ofBool(true));
    if (const double hardness = roundedTo(1, 0.15 + 0.85 * sky.sunshine()); hardness < 1)
        sun->set("shadowIntensity", Value::ofReal(hardness));
    return sun;
}

/// Stands in for the light of the whole sky on Phong materials. It shines from the side that the sun leaves dark.
NodePtr makeSkylight(const ComputedSky& sky, const Node& background, const glm::dmat3& turn)
{
    const glm::dvec3 color = colorAlong(stopsOf(background, Dome::Sky), glm::radians(55.0));
    // Even at night, enough is left to find one's way.
    const Bearing sun = sky.settings().sun;
    const double level =
        std::min(0.3 + 1.1 * luminanceOf(color), 0.72 + 0.28 * glm::smoothstep(0.0, 20.0, sun.elevation));
    const double sunlessness = 1 - sky.sunshine() * glm::smoothstep(0.0, 30.0, sun.elevation);
    // In the twilight it passes over the zenith to the side that the moon leaves dark, so it never jumps in an
    // animation.
    const Bearing from{sun.azimuth + 205, 42 + 102 * (1 - glm::smoothstep(-11.0, -4.0, sun.elevation))};
    return makeLamp(glm::mix(color / brightestChannel(color), glm::dvec3(1), 0.15), level * (0.4 + 0.3 * sunlessness),
                    level * (0.85 + 0.15 * sunlessness), turn * -from.direction());
}

/// The sky is black and gives no light, so a faint studio keeps the dark sides of shapes from vanishing.
AtmosphereNodes nodesOfSpace(const ComputedSky& sky, const glm::dmat3& turn)
{
    const NodePtr fog = Node::make("Fog");
    fog->set("color", Value(Value::Reals{0, 0, 0}));
    const glm::dvec3 towardsSun = turn * glm::dvec3(sky.towardsLight());
    const NodePtr sun = makeLamp(glm::dvec3(1), 1, 0, -towardsSun);
    sun->set("shadows", Value::ofBool(true));
    const NodePtr light = lightNaming(LightSource::LightTent);
    light->set("intensity", Value::ofReal(0.2));
    return {Node::make("Background"), fog, sun, makeLamp({0.3, 0.45, 0.9}, 0.15, 0.1, towardsSun), light};
}

} // namespace

AtmosphereNodes nodesOfSky(const ComputedSky& sky, const glm::dmat3& turn, double depth)
{
    if (sky.settings().isInSpace)
        return nodesOfSpace(sky, turn);
    const NodePtr background = Node::make("Background");
    setGradient(*background, Dome::Sky, sky, {90, 45, 24, 12, 5, 0});
    setGradient(*background, Dome::Ground, sky, {-90, -70, -12, -3, 0});
    const NodePtr fog = Node::make("Fog");
    fog->set("color", shortValue(sky.fogColor(), 3));
    // From 40 times the depth in clear air, down to a fog that just hides the far side of the scene.
    fog->set("visibilityRange",
             Value::ofReal(roundedToDigits(3, depth * std::pow(40, std::pow(1 - sky.settings().haze, 1.25)))));
    const glm::dvec3 mean = meanRadianceOf(*background);
    return {background, fog, makeSun(sky, turn), makeSkylight(sky, *background, turn), lightFromSky(mean, mean)};
}

glm::dvec3 meanRadianceOf(const Node& background)
{
    constexpr int bands = 32;
    const Stops sky = stopsOf(background, Dome::Sky);
    const Stops ground = stopsOf(background, Dome::Ground);
    glm::dvec3 sum(0);
    for (int band = 0; band < bands; ++band)
        sum += inLinear(colorOfGradient(sky, ground, std::acos(1 - (2 * band + 1.0) / bands)));
    return glm::max(sum / double{bands}, 1e-3);
}

NodePtr lightFromSky(glm::dvec3 mean, glm::dvec3 baked)
{
    // As the eye does, the light makes up for half of a sky's tint and of its dimness, so that gold stays gold.
    constexpr double daylight = 0.36;
    const glm::dvec3 gain = glm::sqrt(daylight / mean) * mean / baked;
    NodePtr light = lightNaming(LightSource::Sky);
    light->set("color", shortValue(gain / brightestChannel(gain), 2));
    light->set("intensity", Value::ofReal(roundedToDigits(2, brightestChannel(gain))));
    return light;
}

} // namespace patina
