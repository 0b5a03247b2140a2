#include "core/edit/environment/atmospheres.h"

#include "core/base/color.h"
#include "core/base/files.h"
#include "core/base/resource.h"
#include "core/base/translation.h"
#include "core/edit/embedded_images.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/day_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/material/material_files.h"
#include "core/edit/material/shapes.h"
#include "core/edit/name_edits.h"
#include "core/edit/recipe_edits.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/version/version_edits.h"
#include "core/x3d/scene_file.h"

#include <QFileInfo>

namespace patina {
namespace {

/// Returns a preset's sky with its azimuth counted from the direction of view.
SkySettings facingView(SkySettings settings, const AtmosphereParts& parts)
{
    const double heading = Bearing::of(glm::transpose(parts.turnOfSky()) * parts.ahead).azimuth;
    settings.sun.azimuth = roundedTo(1, wrappedDegrees(settings.sun.azimuth + heading));
    return settings;
}

void scaleFog(Node& fog, double scale, int digits)
{
    for (const Id field : {Id("visibilityStart"), Id("visibilityRange")}) {
        if (fog.isSet(field))
            fog.set(field, Value::ofReal(roundedToDigits(digits, fog.real(field) * scale)));
    }
}

} // namespace

std::vector<Atmosphere> builtInAtmospheres()
{
    // One file holds all the presets, each after a comment with its name.
    const QStringList parts = QString::fromStdString(readResource("library/atmospheres.txt")).split("\n## ");
    std::vector<Atmosphere> all;
    for (const QString& part : parts.mid(1))
        all.push_back({part.section('\n', 0, 0), ("#X3D V4.1 utf8\nPROFILE Full\n#" + part).toUtf8()});
    return all;
}

void applyAtmosphere(Document& document, const AtmosphereParts& parts, const Atmosphere& atmosphere)
{
    const Scene preset = parseScene(atmosphere.file, atmosphere.path);
    std::optional<SkyRecipe> recipe = SkyRecipe::of(preset.content());
    if (recipe && (recipe->isTooNew || !recipe->keys.empty()))
        recipe.reset();
    const double reach = parts.reach();
    editAppearances(document, tr("Apply %1").arg(atmosphere.name), [&] {
        const NodePtr content = adoptedContent(document, preset);
        giveImagesOwnHeaders(document.expansion(), *content);
        const AtmosphereNodes nodes = AtmosphereNodes::of(*content);
        if (recipe && !nodes.background) {
            const SkySettings shown = shownSkySettings(document, parts);
            const bool staysOnPath = shown.followsClock() && dayOf(document, parts);
            setComputedSky(document, parts,
                           staysOnPath ? recipe->settings.onPathOf(shown) : facingView(recipe->settings, parts), reach);
            return;
        }
        if (nodes.fog)
            scaleFog(*nodes.fog, reach / Atmosphere::nominalDepth, 3);
        if (dayOf(document, parts)) {
            keyNodes(document, parts, nodes);
            return;
        }
        applyAtmosphereNodes(document, parts, nodes);
        if (recipe) {
            recipe->depth = reach;
            aimLightsAtSky(document, parts, recipe->settings);
        }
        if (nodes.background)
            setSceneRecipe(document, SkyRecipe::name, recipe ? recipe->lines() : Value::Strings());
    });
}

Atmosphere readAtmosphere(const QString& path)
{
    const QByteArray file = readBytes(path);
    const std::string title = titleOfScene(parseScene(file, path));
    return {title.empty() ? QFileInfo(path).completeBaseName() : QString::fromStdString(title), file, path};
}

QByteArray atmosphereFileOf(Document& document, const AtmosphereParts& parts, const QString& name)
{
    std::vector<Path> paths = refreshed({parts.background.path(), parts.fog.path()});
    for (const char* name : {"Sun", "Skylight"}) {
        if (const NodePtr light = findNamedLight(document, name))
            paths.push_back(Path::find(document.content(), *light));
    }
    if (const Path light = environmentLightOf(document); !light.isNull())
        paths.push_back(light);
    if (paths.empty())
        throw EditError(trMessage("the scene has no sky, fog or sun yet"));
    Document file(parsePasted(copyAsText(document, paths)), document.path());
    file.edit({}, [&] {
        makeStandalone(file, name);
        if (!environmentLightOf(file).isNull())
            changeVersion(file, x3d41);
        if (const NodePtr fog = AtmosphereNodes::of(*file.content()).fog) {
            Node scaled(*fog);
            scaleFog(scaled, Atmosphere::nominalDepth / parts.reach(), 5);
            for (const auto& [field, value] : scaled.setFields())
                file.setField(fog, *field, value);
        }
        if (const auto recipe = computedSkyOf(document, parts.background.node()); recipe && recipe->keys.empty())
            setSceneRecipe(file, SkyRecipe::name, recipe->lines());
    });
    return encodeScene(file.scene(), {}).bytes();
}

QByteArray atmosphereSample(const Atmosphere& atmosphere)
{
    Document sample(parseScene(QByteArray::fromStdString(readResource("library/atmosphere-sample.x3dv")), {}));
    applyAtmosphere(sample, firstParts(sample, Atmosphere::nominalDepth), atmosphere);
    return encodeScene(sample.scene(), {Encoding::Classic}).bytes();
}

} // namespace patina
