#include "core/edit/environment/weather_edits.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/environment/fog_edits.h"
#include "core/edit/material/shapes.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/structure/route_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/weather_group.h"
#include "core/sky/noise.h"
#include "core/x3d/scene_file.h"

#include <algorithm>

namespace patina {
namespace {

/// Lengths are shares of the cube's side.
struct PrecipitationPlan {
    std::string_view name; ///< With a small first letter it is in users' files, so it never changes.
    int count; ///< In one tile, of which four fill the cube.
    double particle; ///< The length of a drop, or the radius of a flake.
    double seconds; ///< The time to fall through the cube.
    double slant; ///< The angle of the fall from the vertical, in radians.
    double sway;
    std::string_view material;
};

constexpr std::array<PrecipitationPlan, 3> precipitationPlans{{
    {"Rain", 700, 0.022, 1.3, 0.13, 0, "diffuseColor 0 0 0 transparency 0.5"},
    {"Snow", 450, 0.0013, 14, 0.2, 0.012, "diffuseColor 1 1 1 ambientIntensity 1"},
    {"Dust", 450, 0.0007, 7, 1.5, 0.02, "diffuseColor 0.5 0.33 0.15 ambientIntensity 0.5 transparency 0.3"},
}};
constexpr std::string_view mistKind = "mist";

Path weatherOfKind(const Document& document, std::string_view kind)
{
    const NodePtr content = document.content();
    for (std::size_t index = 0; const NodePtr& child : content->children("children")) {
        if (const auto recipe = weatherRecipeOf(*child);
            recipe && std::ranges::count(recipe->lines, concat("kind=", kind)) > 0)
            return Path(content).child(content->requiredField("children"), index);
        ++index;
    }
    return {};
}

void removeWeather(Document& document, std::string_view kind)
{
    if (const Path old = weatherOfKind(document, kind); !old.isNull())
        removeNodes(document, {old});
}

Value::Nodes materialsIn(Node& group)
{
    Value::Nodes found;
    visitNodes(group, [&](Node& node) {
        if (node.is("Material"))
            found.push_back(node.shared_from_this());
        return true;
    });
    return found;
}

std::string vectorText(glm::dvec3 vector, int decimals)
{
    return concat(roundedTo(decimals, vector.x), ' ', roundedTo(decimals, vector.y), ' ',
                  roundedTo(decimals, vector.z));
}

/// Adds a weather group. `children` and `routes` are VRML97.
void addWeather(Document& document, const AtmosphereParts& parts, std::string_view name, const std::string& children,
                const std::string& routes)
{
    const std::string text = concat("#VRML V2.0 utf8\nDEF ", name, " Collision { collide FALSE children [ ", children,
                                    " WorldInfo { info [\"", weatherRecipeName,
                                    "\" \"version=1\" \"kind=", lowerCase(name), "\"] } ] ", routes, " }\n");
    if (!parts.fog.exists())
        matchFogToHorizon(
            document, parts.fog,
            horizonColorOf(document, parts.background.node(), glm::transpose(parts.turnOfSky()) * parts.ahead), 0);
    const NodePtr fog = parts.fog.make(document).node();
    const NodePtr group =
        adoptedContent(document, parseScene(QByteArray::fromStdString(text), {}))->children("children").front();
    visitNodes(*group, [&](Node& node) {
        if (node.is(NodeRole::Shape) && document.scene().version() >= x3d40)
            node.set("castShadow", Value::ofBool(false));
        else if (node.is("Material"))
            node.set("emissiveColor", fog->value("color"));
        return true;
    });
    insertNodes(document, {Path(document.content()), document.content()->field("children")}, {group});
    for (const NodePtr& material : materialsIn(*group))
        addRoute(document, *document.content(), {fog, "color_changed"}, {material, "set_emissiveColor"}, group);
}

/// A cube of particles, one unit high. Its axis is left free, because a particle close to the eye would look large.
std::string particleGeometry(const PrecipitationPlan& plan, bool isRain)
{
    constexpr std::array<glm::dvec3, 4> tetrahedron{{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}};
    std::string points;
    std::string indices;
    for (int i = 0; i < plan.count; ++i) {
        const double out = 0.09 + 0.6 * std::pow(hashedShare(i, 1), 0.8);
        const double around = 6.283 * hashedShare(i, 2);
        const glm::dvec3 at(out * std::cos(around), hashedShare(i, 3), out * std::sin(around));
        const double size = plan.particle * (0.5 + 0.6 * hashedShare(i, 4));
        if (isRain) {
            points += concat(vectorText(at, 3), ", ", vectorText(at + glm::dvec3(0, size, 0), 3), ", ");
            indices += concat(2 * i, ' ', 2 * i + 1, " -1 ");
            continue;
        }
        for (const glm::dvec3& corner : tetrahedron)
            points += vectorText(at + 0.7 * size * corner, 4) + ", ";
        for (const glm::ivec3 face : {glm::ivec3(0, 1, 2), {0, 3, 1}, {0, 2, 3}, {1, 3, 2}})
            indices += concat(4 * i + face.x, ' ', 4 * i + face.y, ' ', 4 * i + face.z, " -1 ");
    }
    return concat(isRain ? "IndexedLineSet" : "IndexedFaceSet", " { coord Coordinate { point [", points,
                  "] } coordIndex [", indices, "] }");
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
    const std::string text = concat(
        "DEF @_Visitor ProximitySensor { size 1000000 1000000 1000000 center ", vectorText(eye, 0), " }",
        " DEF @_Place Transform { translation ", vectorText(eye, 3), " rotation 0 0 1 ", plan.slant, " scale ",
        vectorText(glm::dvec3(roundedToDigits(3, size)), 6),
        " children DEF @_Fall Transform { translation 0 -0.5 0 children [",
        " DEF @_Layer Group { children [ DEF @_Tile Shape { appearance Appearance { material DEF @_Material Material "
        "{ ",
        plan.material, " } } geometry ", particleGeometry(plan, isRain), " }",
        " Transform { rotation 0 1 0 1.7 children USE @_Tile }",
        " Transform { translation 0 1 0 rotation 1 0 0 3.14159 children USE @_Tile }",
        " Transform { translation 0 1 0 rotation 0.6 0 0.8 3.14159 children USE @_Tile } ] }",
        " Transform { translation 0 1 0 children USE @_Layer } ] } }", " DEF @_Clock TimeSensor { cycleInterval ",
        plan.seconds, " loop TRUE }", " DEF @_Keys PositionInterpolator { key [", keys, "] keyValue [", places, "] }");
    return replaced(text, "@", plan.name);
}

/// White, with an alpha that is patchy and fades out towards the rim. A PixelTexture needs no file, in any viewer.
std::string mistTexture()
{
    constexpr int side = 48;
    std::string pixels = concat(side, ' ', side, " 2");
    for (int index = 0; index < side * side; ++index) {
        const glm::vec2 at = glm::vec2(glm::ivec2(index % side, index / side)) / float{side - 1} - 0.5F;
        const float patch = std::clamp(1 + 0.5F * NoiseTables::get().patches(0.8F * at), 0.1F, 2.F);
        const float alpha = 0.085F * patch * (1 - glm::smoothstep(0.3F, 0.49F, glm::length(at)));
        pixels += concat(' ', 0xFF00 + std::lround(255 * alpha));
    }
    return "PixelTexture { repeatS FALSE repeatT FALSE image " + pixels + " }";
}

std::string mistNodes(const MistBank& bank)
{
    constexpr int sheets = 14;
    std::string layers;
    for (int sheet = 0; sheet < sheets; ++sheet) {
        const std::string shape = sheet > 0 ? "USE Mist_Sheet"
                                            : "DEF Mist_Sheet Shape { appearance Appearance { material DEF "
                                              "Mist_Material Material { diffuseColor 0 0 0 }"
                                              " texture " +
                                                  mistTexture() +
                                                  " } geometry IndexedFaceSet { solid FALSE coordIndex [0 1 2 3]"
                                                  " coord Coordinate { point [-1 0 1, 1 0 1, 1 0 -1, -1 0 -1] }"
                                                  " texCoord TextureCoordinate { point [0 0, 1 0, 1 1, 0 1] } } }";
        layers +=
            concat(" Transform { translation 0 ", roundedTo(3, 0.08 + 0.92 * std::pow((sheet + 1.0) / sheets, 1.3)),
                   " 0 rotation 0 1 0 ", roundedTo(1, 2.4 * sheet), " children ", shape, " }");
    }
    const auto shortly = [](double length) { return roundedToDigits(3, length); };
    return concat("DEF Mist_Place Transform { translation ", vectorText(bank.base, 3), " scale ", shortly(bank.radius),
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

void setPrecipitation(Document& document, const AtmosphereParts& parts, Precipitation kind, glm::dvec3 eye, double size)
{
    editAppearances(document, tr("Change the weather"), [&] {
        for (const PrecipitationPlan& plan : precipitationPlans)
            removeWeather(document, lowerCase(plan.name));
        if (kind == Precipitation::None)
            return;
        const PrecipitationPlan& plan = precipitationPlans.at(static_cast<std::size_t>(kind) - 1);
        addWeather(document, parts, plan.name, precipitationNodes(plan, kind == Precipitation::Rain, eye, size),
                   replaced("ROUTE @_Visitor.position_changed TO @_Place.set_translation "
                            "ROUTE @_Clock.fraction_changed TO @_Keys.set_fraction "
                            "ROUTE @_Keys.value_changed TO @_Fall.set_translation",
                            "@", plan.name));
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
        addWeather(document, parts, "Mist", mistNodes(bank), {});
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
                for (const NodePtr& material : materialsIn(*group))
                    document.setField(material, "emissiveColor", edit.node->value("color"));
            }
        }
    });
}

} // namespace patina
