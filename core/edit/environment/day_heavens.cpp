#include "core/edit/environment/day_heavens.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/edit/environment/weather_groups.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/route_edits.h"
#include "core/sky/noise.h"
#include "core/sky/sun_position.h"

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

/// It is in users' files, so it never changes.
constexpr std::string_view heavensKind = "heavens";

/// The scale of the sun or the moon. It shrinks away at the horizon, because the Background's ground cannot hide it.
Value sizeAt(double elevation, double clearness)
{
    const double size = glm::smoothstep(-1.5, 1.5, elevation) * glm::smoothstep(0.15, 0.5, clearness);
    return shortValue(glm::dvec3(std::max(size, 0.001)), 3);
}

/// An animated field of the shapes. Its node is named "Heavens_" and the part.
struct HeavensChannel {
    std::string_view part;
    std::string_view field;
    std::string_view interpolator;
    Value (*valueIn)(const DaySample&);
};

constexpr std::array<HeavensChannel, 6> heavensChannels{{
    {"Sun", "translation", "PositionInterpolator", [](const DaySample& at) { return shortValue(at.towardsSun, 3); }},
    {"Sun", "scale", "PositionInterpolator",
     [](const DaySample& at) { return sizeAt(Bearing::of(at.towardsSun).elevation, at.clearness); }},
    {"Glow", "emissiveColor", "ColorInterpolator", [](const DaySample& at) { return at.nodes.sun->value("color"); }},
    {"Moon", "translation", "PositionInterpolator", [](const DaySample& at) { return shortValue(-at.towardsSun, 3); }},
    {"Moon", "scale", "PositionInterpolator",
     [](const DaySample& at) { return sizeAt(-Bearing::of(at.towardsSun).elevation - 4, at.clearness); }},
    {"Stars", "transparency", "ScalarInterpolator",
     [](const DaySample& at) {
         const double night = 1 - glm::smoothstep(-14.0, -5.0, Bearing::of(at.towardsSun).elevation);
         return Value::ofReal(roundedTo(2, 1 - night * at.clearness));
     }},
}};

/// A disc in a halo, which always faces the visitor. The radii are angles in radians.
std::string discInHalo(double radius, std::string_view color, double haloRadius, const std::string& haloMaterial)
{
    constexpr int corners = 20;
    std::string points;
    std::string indices;
    for (int corner = 0; corner < corners; ++corner) {
        const double angle = 2 * std::numbers::pi * corner / corners;
        points += vectorText({radius * std::cos(angle), radius * std::sin(angle), 0.01}, 4) + ", ";
        indices += concat(corner, ' ');
    }
    const std::string halo = softTexture(32, [](glm::vec2 at) {
        return std::exp(-4.5F * glm::length(at)) * (1 - glm::smoothstep(0.5F, 0.95F, glm::length(at)));
    });
    return concat("Billboard { axisOfRotation 0 0 0 children [ Transform { scale ",
                  vectorText(glm::dvec3(haloRadius), 2), " children ", squareShape(haloMaterial, halo, true),
                  " } Shape { appearance Appearance { material Material { diffuseColor 0 0 0 emissiveColor ", color,
                  " } } geometry IndexedFaceSet { coord Coordinate { point [", points, "] } coordIndex [", indices,
                  "] } } ] }");
}

std::string starField()
{
    constexpr int stars = 900;
    std::string points;
    std::string colors;
    for (int star = 0; star < stars; ++star) {
        const Bearing at{360.0 * hashedShare(star, 1), glm::degrees(std::asin(0.06 + 0.94 * hashedShare(star, 2)))};
        points += vectorText(1.05 * at.direction(), 3) + ", ";
        colors += vectorText(glm::dvec3(0.4 + 0.6 * std::pow(hashedShare(star, 3), 2)), 1) + ", ";
    }
    return concat("Shape { appearance Appearance { material DEF @_Stars Material {} } geometry PointSet { coord "
                  "Coordinate { point [",
                  points, "] } color Color { color [", colors, "] } } }");
}

NodePtr addHeavens(Document& document, const AtmosphereParts& parts, const NodePtr& clock, double depth)
{
    const double limit = parts.navigation.node().real("visibilityLimit");
    const double distance = limit > 0 ? std::min(1.5 * depth, 0.9 * limit) : 1.5 * depth;
    std::string children = followingTransform(
        parts.eye,
        concat("scale ", vectorText(glm::dvec3(roundedToDigits(3, distance)), 6),
               " children [ DEF @_Sun Transform { children ",
               discInHalo(0.018, "1 0.98 0.9", 0.35, "DEF @_Glow Material { diffuseColor 0 0 0 }"),
               " } DEF @_Moon Transform { children ",
               discInHalo(0.02, "0.88 0.92 1", 0.12, "Material { diffuseColor 0 0 0 emissiveColor 0.4 0.48 0.65 }"),
               " } ", starField(), " ]"));
    std::string routes(followingRoute);
    for (const HeavensChannel& channel : heavensChannels) {
        const std::string keys = concat("@_", channel.part, '_', channel.field, "_Keys");
        children += concat(" DEF ", keys, ' ', channel.interpolator, " {}");
        routes += concat("ROUTE ", keys, ".value_changed TO @_", channel.part, ".set_", channel.field, ' ');
    }
    NodePtr group = addWeather(document, "Heavens", children, routes);
    for (const NodePtr& keys : nodesIn(*group, "X3DInterpolatorNode"))
        addRoute(document, *document.content(), {clock, "fraction_changed"}, {keys, "set_fraction"}, group);
    return group;
}

/// Returns the first node of the group whose name begins so. A name that the scene already had has got a number.
NodePtr partNamed(Node& group, Id type, const std::string& name)
{
    const Value::Nodes nodes = nodesIn(group, type);
    const auto found = std::ranges::find_if(nodes, [&](const NodePtr& node) { return node->name().starts_with(name); });
    return found == nodes.end() ? nullptr : *found;
}

} // namespace

void writeHeavens(Document& document, const AtmosphereParts& parts, const NodePtr& clock,
                  const std::vector<DaySample>& samples, double depth)
{
    const Path present = weatherOfKind(document, heavensKind);
    if (present.isNull() && std::ranges::all_of(samples, [](const DaySample& at) { return at.clearness == 0; }))
        return;
    const NodePtr group = present.isNull() ? addHeavens(document, parts, clock, depth) : present.node();
    for (const HeavensChannel& channel : heavensChannels) {
        // The user may have deleted a part.
        const std::string name = concat("Heavens_", channel.part);
        const NodePtr node = partNamed(*group, "X3DNode", name);
        const NodePtr interpolator = partNamed(*group, "X3DInterpolatorNode", concat(name, '_', channel.field));
        if (!node || !interpolator || !node->field(Id::of(channel.field)))
            continue;
        Value::Reals keys;
        Value::Reals values;
        for (const DaySample& sample : samples) {
            keys.push_back(sample.fraction);
            std::ranges::copy(channel.valueIn(sample).reals(), std::back_inserter(values));
        }
        document.editWithoutKeys(
            {}, [&] { document.setField(node, Id::of(channel.field), channel.valueIn(samples.front())); });
        document.setField(interpolator, "key", Value(std::move(keys)));
        document.setField(interpolator, "keyValue", Value(std::move(values)));
    }
}

void removeHeavens(Document& document)
{
    removeWeather(document, heavensKind);
}

} // namespace patina
