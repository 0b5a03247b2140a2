#include "core/edit/environment/day_tracks.h"

#include "core/base/color.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/sky_nodes.h"
#include "core/edit/structure/animation_edits.h"
#include "core/material/sky_stops.h"
#include "core/play/wiring.h"

#include <algorithm>

namespace patina {
namespace {

struct DayChannel {
    NodePtr AtmosphereNodes::* node;
    Id field;
};

constexpr std::array<DayChannel, 14> dayChannels{{
    {&AtmosphereNodes::background, "skyColor"},
    {&AtmosphereNodes::background, "groundColor"},
    {&AtmosphereNodes::fog, "color"},
    {&AtmosphereNodes::fog, "visibilityRange"},
    {&AtmosphereNodes::sun, "color"},
    {&AtmosphereNodes::sun, "intensity"},
    {&AtmosphereNodes::sun, "ambientIntensity"},
    {&AtmosphereNodes::sun, "direction"},
    {&AtmosphereNodes::skylight, "color"},
    {&AtmosphereNodes::skylight, "intensity"},
    {&AtmosphereNodes::skylight, "ambientIntensity"},
    {&AtmosphereNodes::skylight, "direction"},
    {&AtmosphereNodes::light, "color"},
    {&AtmosphereNodes::light, "intensity"},
}};

/// The scene's own nodes. Someone else's EnvironmentLight is not among them.
AtmosphereNodes nodesInScene(Document& document, const AtmosphereParts& parts)
{
    const auto nodeAt = [](const Path& path) { return path.isNull() ? nullptr : path.node(); };
    const NodePtr light = nodeAt(environmentLightOf(document));
    return {nodeAt(parts.background.path()), nodeAt(parts.fog.path()), findNamedLight(document, "Sun"),
            findNamedLight(document, "Skylight"), light && sourceOf(*light) == LightSource::Sky ? light : nullptr};
}

/// The colours of stops at these angles. An angle that comes twice is a hard edge.
Value colorsAt(const Stops& stops, const std::function<glm::dvec3(double)>& colorAt)
{
    constexpr double besideEdge = 1e-9;
    Value::Reals numbers;
    for (std::size_t i = 0; i < stops.size(); ++i) {
        const bool endsBand = i + 1 == stops.size() || stops[i + 1].angle == stops[i].angle;
        const glm::dvec3 color = colorAt(endsBand ? std::max(stops[i].angle - besideEdge, 0.0) : stops[i].angle);
        numbers.insert(numbers.end(), {roundedTo(4, color.r), roundedTo(4, color.g), roundedTo(4, color.b)});
    }
    return Value(std::move(numbers));
}

/// All keys share the background's angles. So each sample gets stops at the angles of all, which leave its look as it
/// is.
void shareAngles(std::vector<DaySample>& samples, Dome dome)
{
    Stops all;
    for (const DaySample& sample : samples) {
        Stops merged;
        std::ranges::set_union(all, stopsOf(*sample.nodes.background, dome), std::back_inserter(merged), {},
                               &Stop::angle, &Stop::angle);
        all = std::move(merged);
    }
    if (all.empty())
        return;
    Value::Reals angles;
    std::transform(all.begin() + 1, all.end(), std::back_inserter(angles), [](const Stop& stop) { return stop.angle; });
    for (DaySample& sample : samples) {
        const Stops sky = stopsOf(*sample.nodes.background, Dome::Sky);
        const Stops ground = stopsOf(*sample.nodes.background, Dome::Ground);
        const auto background = std::make_shared<Node>(*sample.nodes.background);
        // Where the sample's ground ends, or it has none, the ground's stops take the colours of the sky behind them.
        background->set(colorFieldOf(dome), colorsAt(all, [&](double angle) {
                            return dome == Dome::Sky ? colorAlong(sky, angle)
                                                     : colorOfGradient(sky, ground, fromZenith(dome, angle));
                        }));
        background->set(angleFieldOf(dome), angles.empty() ? Value() : Value(angles));
        sample.nodes.background = background;
    }
}

/// A range of 0 turns a fog off, but on the way there the fog would be at its thickest.
void avoidZeroRanges(std::vector<DaySample>& samples)
{
    const auto rangeOf = [](const DaySample& sample) { return sample.nodes.fog->real("visibilityRange"); };
    const double greatest = rangeOf(std::ranges::max(samples, {}, rangeOf));
    for (DaySample& sample : samples) {
        if (rangeOf(sample) > 0 || greatest <= 0)
            continue;
        sample.nodes.fog = std::make_shared<Node>(*sample.nodes.fog);
        sample.nodes.fog->set("visibilityRange", Value::ofReal(roundedToDigits(3, 10 * greatest)));
    }
}

} // namespace

std::vector<Track> tracksOfAtmosphere(Document& document, const AtmosphereParts& parts)
{
    const AtmosphereNodes nodes = nodesInScene(document, parts);
    std::optional<Wiring> wiring;
    std::vector<Track> tracks;
    for (const auto& [member, field] : dayChannels) {
        // Only a node with a name has routes, and finding the wiring walks the scene.
        const NodePtr& node = nodes.*member;
        if (!node || node->name().empty())
            continue;
        if (!wiring)
            wiring.emplace(*document.content(), document.expansion());
        if (const std::optional<Track> track = trackOf(document, *wiring, *node, node->requiredField(field)))
            tracks.push_back(*track);
    }
    return tracks;
}

AtmosphereNodes nodesAtMoment(Document& document, const AtmosphereParts& parts, const std::vector<Track>& tracks,
                              double fraction)
{
    const auto copyOf = [&](const NodePtr& node, Id type) {
        NodePtr copy = node ? std::make_shared<Node>(*node) : Node::make(type);
        // A light that the scene lacks is dark.
        if (!node && copy->is(NodeRole::Light))
            copy->set("intensity", Value::ofReal(0));
        for (const Track& track : tracks) {
            if (track.node == node)
                copy->set(*track.field, valueAt(*track.interpolator, fraction));
        }
        return copy;
    };
    const AtmosphereNodes own = nodesInScene(document, parts);
    return {copyOf(own.background, "Background"), copyOf(own.fog, "Fog"), copyOf(own.sun, "DirectionalLight"),
            copyOf(own.skylight, "DirectionalLight"), nullptr};
}

void writeDayTracks(Document& document, const AtmosphereParts& parts, const NodePtr& clock,
                    std::vector<DaySample> samples)
{
    // The ground goes first, because it reads the sky that lies behind it.
    for (const Dome dome : {Dome::Ground, Dome::Sky})
        shareAngles(samples, dome);
    avoidZeroRanges(samples);
    // The light's images show the first sample, and its colour and intensity make up the difference.
    const glm::dvec3 baked = meanRadianceOf(*samples.front().nodes.background);
    for (DaySample& sample : samples)
        sample.nodes.light = lightFromSky(meanRadianceOf(*sample.nodes.background), baked);

    const std::vector<Track> tracks = tracksOfAtmosphere(document, parts);
    for (const Track& track : tracks) {
        if (track.clock != clock)
            removeAnimation(document, track);
    }
    // The file's own values are those of the start, which viewers show that do not play the animation.
    AtmosphereNodes start = samples.front().nodes;
    start.sun = std::make_shared<Node>(*start.sun);
    start.skylight = std::make_shared<Node>(*start.skylight);
    document.editWithoutKeys({}, [&] { applyAtmosphereNodes(document, parts, start); });

    const AtmosphereNodes own = nodesInScene(document, parts);
    for (const DayChannel& channel : dayChannels) {
        const NodePtr& node = own.*channel.node;
        Value::Reals keys;
        Value::Reals values;
        for (const DaySample& sample : samples) {
            keys.push_back(sample.fraction);
            std::ranges::copy((sample.nodes.*channel.node)->reals(channel.field), std::back_inserter(values));
        }
        if (!node || values.empty())
            continue;
        const auto track = std::ranges::find_if(tracks, [&](const Track& known) {
            return known.clock == clock && known.node == node && known.field->is(channel.field);
        });
        if (track == tracks.end()) {
            addTrack(document, Path::find(document.content(), *node), node->requiredField(channel.field), clock,
                     std::move(keys), std::move(values));
        } else {
            document.setField(track->interpolator, "key", Value(std::move(keys)));
            document.setField(track->interpolator, "keyValue", Value(std::move(values)));
        }
    }
}

} // namespace patina
