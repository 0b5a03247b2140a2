#include "core/edit/environment/weather_edits.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/environment/fog_edits.h"
#include "core/edit/environment/weather_groups.h"
#include "core/edit/material/shapes.h"
#include "core/edit/structure/route_edits.h"
#include "core/scene/weather_group.h"
#include "core/sky/noise.h"

#include <algorithm>

namespace patina {
namespace {

/// Lengths are shares of the cube's side.
struct PrecipitationPlan {
    std::string_view name; ///< With a small first letter it is in users' files, so it never changes.
    int count; ///< The particles of one tile.
    int tiles; ///< The copies of the tile that lie in the same cube. They add little to the file.
    double particle; ///< The length of a drop, or the radius of a flake.
    int puffs; ///< The large, faint clouds of one tile.
    double seconds; ///< The time to fall through the cube.
    double slant; ///< The angle of the fall from the vertical, in radians.
    double sway;
    std::string_view material;
    bool takesFogColor;
};

constexpr std::array<PrecipitationPlan, 3> precipitationPlans{{
    {"Rain", 600, 16, 0.022, 0, 1.3, 0.13, 0, "diffuseColor 0 0 0 transparency 0.5", true},
    {"Snow", 300, 64, 0.0014, 0, 14, 0.2, 0.012, "diffuseColor 1 1 1 ambientIntensity 1", true},
    {"Dust", 300, 32, 0.0011, 4, 4, 1.5, 0.02, "diffuseColor 0.85 0.66 0.42 ambientIntensity 1", false},
}};
constexpr std::string_view mistKind = "mist";

/// Makes a weather group glow in the fog's colour, now and while that is animated.
void colorLikeFog(Document& document, const AtmosphereParts& parts, const NodePtr& group)
{
    const NodePtr fog = parts.fog.make(document).node();
    for (const NodePtr& material : nodesIn(*group, "Material")) {
        document.setField(material, "emissiveColor", fog->value("color"));
        addRoute(document, *document.content(), {fog, "color_changed"}, {material, "set_emissiveColor"}, group);
    }
}

/// A scene with no fog gets one that has the horizon's colour and is off.
void ensureFogColor(Document& document, const AtmosphereParts& parts)
{
    if (!parts.fog.exists())
        matchFogToHorizon(
            document, parts.fog,
            horizonColorOf(document, parts.background.node(), glm::transpose(parts.turnOfSky()) * parts.ahead), 0);
}

/// A place in a tile, which is one unit high. The axis is left free, because the eye is there.
glm::dvec3 placeInTile(int index, double nearest)
{
    const double out = nearest + (0.7 - nearest) * std::pow(hashedShare(index, 1), 0.8);
    const double around = 6.283 * hashedShare(index, 2);
    return {out * std::cos(around), hashedShare(index, 3), out * std::sin(around)};
}

double sizeOfParticle(int index, double usual)
{
    return usual * (0.5 + 0.6 * hashedShare(index, 4));
}

std::string dropsShape(const PrecipitationPlan& plan, const std::string& material)
{
    std::string points;
    std::string indices;
    for (int i = 0; i < plan.count; ++i) {
        const glm::dvec3 at = placeInTile(i, 0.09);
        points += concat(vectorText(at, 3), ", ",
                         vectorText(at + glm::dvec3(0, sizeOfParticle(i, plan.particle), 0), 3), ", ");
        indices += concat(2 * i, ' ', 2 * i + 1, " -1 ");
    }
    return concat("Shape { appearance Appearance { material ", material,
                  " } geometry IndexedLineSet { coord Coordinate { point [", points, "] } coordIndex [", indices,
                  "] } }");
}

/// Soft round spots. Each is a square that faces the tile's axis.
std::string spotsShape(int count, double radius, float alpha, const std::string& material)
{
    std::string points;
    std::string indices;
    std::string corners;
    for (int i = 0; i < count; ++i) {
        const glm::dvec3 at = placeInTile(i, 0.09 + radius);
        const glm::dvec3 up(0, sizeOfParticle(i, radius), 0);
        const glm::dvec3 right = up.y * glm::normalize(glm::cross(at, up));
        for (const glm::dvec3& corner : {-right - up, right - up, right + up, up - right})
            points += vectorText(at + corner, 4) + ", ";
        indices += concat(4 * i, ' ', 4 * i + 1, ' ', 4 * i + 2, ' ', 4 * i + 3, " -1 ");
        corners += "0 1 2 3 -1 ";
    }
    const std::string texture =
        softTexture(16, [alpha](glm::vec2 at) { return alpha * (1 - glm::smoothstep(0.1F, 0.95F, glm::length(at))); });
    return concat("Shape { appearance Appearance { material ", material, " texture ", texture,
                  " } geometry IndexedFaceSet { solid FALSE coord Coordinate { point [", points, "] } coordIndex [",
                  indices, "] texCoord TextureCoordinate { point [0 0, 1 0, 1 1, 0 1] } texCoordIndex [", corners,
                  "] } }");
}

std::string tileOf(const PrecipitationPlan& plan, bool isRain)
{
    const std::string material = concat("DEF @_Material Material { ", plan.material, " }");
    std::string particles = isRain ? dropsShape(plan, material) : spotsShape(plan.count, plan.particle, 1, material);
    if (plan.puffs == 0)
        return particles;
    return concat("Group { children [ ", particles, ' ', spotsShape(plan.puffs, 0.2, 0.26F, "USE @_Material"), " ] }");
}

/// Two equal layers fall by the height of one, so the cycle has no seam.
std::string precipitationNodes(const PrecipitationPlan& plan, bool isRain, glm::dvec3 eye, double size)
{
    constexpr int steps = 12;
    std::string keys;
    std::string places;
    for (int step = 0; step <= steps; ++step) {
        const double share = static_cast<double>(step) / steps;
        keys += concat(roundedTo(4, share), ' ');
        places +=
            vectorText({plan.sway * std::sin(12.566 * share), -0.5 - share, plan.sway * std::sin(6.283 * share)}, 4) +
            ", ";
    }
    // Each copy of the tile is turned differently, and every other one is upside down.
    std::string copies;
    for (int copy = 1; copy < plan.tiles; ++copy) {
        const double turn = 2.4 * copy;
        copies += copy % 2 == 0 ? concat(" Transform { rotation 0 1 0 ", roundedTo(1, turn))
                                : concat(" Transform { translation 0 1 0 rotation ",
                                         vectorText({std::cos(turn), 0, std::sin(turn)}, 3), " 3.14159");
        copies += " children USE @_Tile }";
    }
    const std::string layers = concat("DEF @_Layer Group { children [ DEF @_Tile ", tileOf(plan, isRain), copies,
                                      " ] } Transform { translation 0 1 0 children USE @_Layer }");
    return concat(followingTransform(eye, concat("rotation 0 0 1 ", plan.slant, " scale ",
                                                 vectorText(glm::dvec3(roundedToDigits(3, size)), 6),
                                                 " children DEF @_Fall Transform { translation 0 -0.5 0 children [ ",
                                                 layers, " ] }")),
                  " DEF @_Clock TimeSensor { cycleInterval ", plan.seconds,
                  " loop TRUE } DEF @_Keys PositionInterpolator { key [", keys, "] keyValue [", places, "] }");
}

/// The alpha is patchy, and fades out towards the rim.
float mistAlphaAt(glm::vec2 at)
{
    const float patch = std::clamp(1 + 0.5F * NoiseTables::get().patches(0.4F * at), 0.1F, 2.F);
    return 0.12F * patch * (1 - glm::smoothstep(0.6F, 0.98F, glm::length(at)));
}

std::string mistNodes(const MistBank& bank)
{
    constexpr int sheets = 14;
    std::string layers;
    for (int sheet = 0; sheet < sheets; ++sheet) {
        const std::string shape = sheet > 0
                                      ? "USE @_Sheet"
                                      : "DEF @_Sheet " + squareShape("DEF @_Material Material { diffuseColor 0 0 0 }",
                                                                     softTexture(48, mistAlphaAt), false);
        layers +=
            concat(" Transform { translation 0 ", roundedTo(3, 0.08 + 0.92 * std::pow((sheet + 1.0) / sheets, 1.3)),
                   " 0 rotation 0 1 0 ", roundedTo(1, 2.4 * sheet), " children ", shape, " }");
    }
    const auto shortly = [](double length) { return roundedToDigits(3, length); };
    return concat("DEF @_Place Transform { translation ", vectorText(bank.base, 3), " scale ", shortly(bank.radius),
                  ' ', shortly(bank.height), ' ', shortly(bank.radius), " children [", layers, " ] }");
}

} // namespace

Precipitation precipitationOf(const Document& document)
{
    for (std::size_t index = 0; index < precipitationPlans.size(); ++index) {
        if (!weatherOfKind(document, lowerCase(precipitationPlans.at(index).name)).isNull())
            return static_cast<Precipitation>(index + 1);
    }
    return Precipitation::None;
}

void setPrecipitation(Document& document, const AtmosphereParts& parts, Precipitation kind, double size)
{
    editAppearances(document, tr("Change the weather"), [&] {
        for (const PrecipitationPlan& plan : precipitationPlans)
            removeWeather(document, lowerCase(plan.name));
        if (kind == Precipitation::None)
            return;
        const PrecipitationPlan& plan = precipitationPlans.at(static_cast<std::size_t>(kind) - 1);
        if (plan.takesFogColor)
            ensureFogColor(document, parts);
        const NodePtr group =
            addWeather(document, plan.name, precipitationNodes(plan, kind == Precipitation::Rain, parts.eye, size),
                       concat(followingRoute, "ROUTE @_Clock.fraction_changed TO @_Keys.set_fraction "
                                              "ROUTE @_Keys.value_changed TO @_Fall.set_translation"));
        if (plan.takesFogColor)
            colorLikeFog(document, parts, group);
    });
}

bool hasGroundMist(const Document& document)
{
    return !weatherOfKind(document, mistKind).isNull();
}

void setGroundMist(Document& document, const AtmosphereParts& parts, const MistBank& bank)
{
    if (!(bank.height > 1e-5 * bank.radius))
        throw EditError(trMessage("the mist must end above the ground; click a little way up an object"));
    editAppearances(document, tr("Add ground mist"), [&] {
        removeWeather(document, mistKind);
        ensureFogColor(document, parts);
        colorLikeFog(document, parts, addWeather(document, "Mist", mistNodes(bank), {}));
    });
}

void removeGroundMist(Document& document)
{
    editAppearances(document, tr("Remove the ground mist"), [&] { removeWeather(document, mistKind); });
}

void keepWeatherInStepWithFog(Document& document)
{
    document.addRule([&document](const std::vector<FieldEdit>& edits) {
        for (const FieldEdit& edit : edits) {
            if (!edit.node->is(NodeRole::Fog) || !edit.field->is("color"))
                continue;
            const auto isFromFog = [&](const NodePtr& route) { return route->string("fromNode") == edit.node->name(); };
            for (const NodePtr& group : document.content()->children("children")) {
                if (!weatherRecipeOf(*group) || std::ranges::none_of(group->children("statements"), isFromFog))
                    continue;
                for (const NodePtr& material : nodesIn(*group, "Material"))
                    document.setField(material, "emissiveColor", edit.node->value("color"));
            }
        }
    });
}

} // namespace patina
