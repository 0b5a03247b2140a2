#include "core/edit/environment/computed_sky_edits.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/document/scene_index.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/day_edits.h"
#include "core/edit/environment/day_heavens.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/sky_cache.h"
#include "core/edit/environment/sky_nodes.h"
#include "core/edit/material/shapes.h"
#include "core/edit/recipe_edits.h"
#include "core/light/sky.h"
#include "core/sky/sky_faces.h"

#include <QCryptographicHash>

#include <algorithm>

namespace patina {
namespace {

/// A short hash of the front face. Line breaks that an editor or a writer puts into the URL do not change it.
std::string markOfFaces(const Node& background)
{
    std::string url = faceUrl(background, Face::Front);
    std::erase_if(url, isBlank);
    const QByteArrayView content = QByteArrayView(url).sliced(QByteArrayView(url).indexOf(',') + 1);
    return QCryptographicHash::hash(content, QCryptographicHash::Md5).left(4).toHex().toStdString();
}

/// Returns the Background that shows the recipe's images, or null.
NodePtr backgroundShowing(Document& document, const SkyRecipe& recipe)
{
    for (Node* background : document.index().nodesOfType("Background")) {
        if (markOfFaces(*background) == recipe.images)
            return background->shared_from_this();
    }
    return nullptr;
}

} // namespace

std::optional<SkyRecipe> computedSkyOf(const Document& document, const Node& background)
{
    const std::optional<SkyRecipe> recipe = SkyRecipe::of(*document.content());
    return recipe && !recipe->isTooNew && (!hasFaces(background) || markOfFaces(background) == recipe->images)
               ? recipe
               : std::nullopt;
}

bool hasOwnPanorama(const Document& document, const Node& background)
{
    return hasFaces(background) && !computedSkyOf(document, background);
}

SkySettings shownSkySettings(Document& document, const AtmosphereParts& parts)
{
    if (const std::optional<SkyRecipe> recipe = SkyRecipe::of(*document.content()))
        return recipe->keys.empty() ? recipe->settings
                                    : skyAtMoment(recipe->keys, parts.moment).value_or(recipe->settings);
    SkySettings settings;
    if (const NodePtr sun = findNamedLight(document, "Sun"); sun && sun->vec3("direction").y < 0) {
        const Bearing exact = Bearing::of(glm::transpose(parts.turnOfSky()) * -glm::dvec3(sun->vec3("direction")));
        settings.sun = {roundedTo(1, exact.azimuth), roundedTo(1, exact.elevation)};
    }
    return settings;
}

void setComputedSky(Document& document, const AtmosphereParts& parts, const SkySettings& settings,
                    std::optional<double> depth)
{
    SkyRecipe recipe = SkyRecipe::of(*document.content()).value_or(SkyRecipe());
    if (recipe.isTooNew && !depth)
        throw EditError(trMessage("a later release of Patina made this sky, so only a preset can replace it"));
    const bool keepsFog = !depth && recipe.depth > 0 && settings.haze == recipe.settings.haze &&
                          settings.isInSpace == recipe.settings.isInSpace && parts.fog.exists();
    if (depth || recipe.depth <= 0)
        recipe.depth = depth ? *depth : parts.reach();
    editAppearances(document, tr("Change the sky"), [&] {
        if (dayOf(document, parts)) {
            keySettings(document, parts, settings, recipe.depth);
            return;
        }
        removeHeavens(document);
        // The images are painted from the settings as the file will hold them.
        recipe.settings = settings;
        recipe.keys.clear();
        recipe = SkyRecipe::read(recipe.lines());
        const ComputedSky sky(recipe.settings, parts.cache ? parts.cache->airFor(recipe.settings.haze) : nullptr);
        const glm::dmat3 turn = parts.turnOfSky();
        AtmosphereNodes nodes = nodesOfSky(sky, turn, recipe.depth);
        if (keepsFog) {
            const Value color = nodes.fog->value("color");
            nodes.fog = std::make_shared<Node>(parts.fog.node());
            nodes.fog->set("color", color);
        }
        const FacePictures faces{skyFacesOf(sky, draftSides(glm::transpose(turn) * parts.ahead))};
        for (const auto& [face, url] : faces.embedded())
            nodes.background->set(faceField(*nodes.background, face), Value::ofString(url));
        applyAtmosphereNodes(document, parts, nodes);
        recipe.images = markOfFaces(*nodes.background);
        recipe.isDraft = true;
        setSceneRecipe(document, SkyRecipe::name, recipe.lines());
    });
}

void aimLightsAtSky(Document& document, const AtmosphereParts& parts, const SkySettings& settings)
{
    const AtmosphereNodes nodes = nodesOfSky(ComputedSky(settings), parts.turnOfSky(), 1);
    for (const auto& [name, wanted] : {std::pair("Sun", nodes.sun), {"Skylight", nodes.skylight}}) {
        if (const NodePtr light = findNamedLight(document, name))
            document.setField(light, "direction", wanted->value("direction"));
    }
}

void keepLightsInStepWithComputedSky(Document& document)
{
    document.addRule([&document](const std::vector<FieldEdit>& edits) {
        const auto turnsSky = [](const FieldEdit& edit) {
            return edit.field->is("rotation") &&
                   std::ranges::any_of(edit.node->children("children"),
                                       [](const NodePtr& child) { return child->is(NodeRole::Background); });
        };
        const auto recipe = std::ranges::any_of(edits, turnsSky) ? SkyRecipe::of(*document.content()) : std::nullopt;
        const NodePtr background = recipe ? backgroundShowing(document, *recipe) : nullptr;
        if (!recipe || !background)
            return;
        AtmosphereParts parts = firstParts(document, recipe->depth);
        parts.background = Path::find(document.content(), *background);
        aimLightsAtSky(document, parts, recipe->settings);
    });
}

std::optional<SkyRecipe> draftSkyOf(Document& document)
{
    const std::optional<SkyRecipe> recipe = SkyRecipe::of(*document.content());
    return recipe && recipe->isDraft && !document.scene().fault && backgroundShowing(document, *recipe) ? recipe
                                                                                                        : std::nullopt;
}

std::map<Face, std::string> skyFaceUrls(const SkySettings& settings, int side, const Progress& proceeds)
{
    return FacePictures{skyFacesOf(ComputedSky(settings), equalSides(side), proceeds)}.embedded();
}

void replaceDraftFaces(Document& document, const std::map<Face, std::string>& urls, bool isFinal)
{
    std::optional<SkyRecipe> recipe = draftSkyOf(document);
    if (!recipe)
        return;
    const NodePtr background = backgroundShowing(document, *recipe);
    document.editUnrecorded([&] {
        for (const auto& [face, url] : urls) {
            // The user may have cleared a face, or given it an image of their own.
            if (faceUrl(*background, face).starts_with("data:image/jpeg;"))
                document.setField(background, faceField(*background, face), Value::ofString(url));
        }
        recipe->images = markOfFaces(*background);
        recipe->isDraft = !isFinal;
        bakeLightFromSkyAgain(document);
        setSceneRecipe(document, SkyRecipe::name, recipe->lines());
    });
}

void finishSky(Document& document, const Progress& proceeds)
{
    if (const std::optional<SkyRecipe> recipe = draftSkyOf(document))
        replaceDraftFaces(document, skyFaceUrls(recipe->settings, finalSkySide, proceeds), true);
}

} // namespace patina
