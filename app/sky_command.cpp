#include "app/command_line.h"
#include "app/commands.h"
#include "app/environment_option.h"
#include "app/progress_line.h"
#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/edit/bake/bake_edits.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/relighting.h"
#include "core/edit/rules/edit_rules.h"
#include "core/exchange/saving/saving.h"
#include "core/platform/display.h"
#include "render/picking/view_survey.h"

#include <QFileInfo>
#include <QGuiApplication>

namespace patina {

namespace {

struct SkyOption {
    const char* name;
    const char* key; ///< Its key in a SkyRecipe.
    QString values;
    QString help;
};

/// The place comes before the date, whose time zone may follow from it.
std::vector<SkyOption> skyOptions()
{
    return {
        {"azimuth", "azimuth", "DEG", tr("The sun's direction, clockwise from north, which is -z.")},
        {"elevation", "elevation", "DEG",
         tr("The sun's height above the horizon, from -90 to 90. Below -12 it is night.")},
        {"place", "place", "LAT,LON", tr("A place in degrees north and east, such as 48.2,16.4.")},
        {"date", "date", "ISO", tr("A date and time at that place, such as 2026-06-21T19:30+02:00.")},
        {"north", "north", "DEG", tr("Where the north of that place lies in the scene, clockwise from -z.")},
        {"clouds", "clouds", "0..1", tr("The share of the sky that clouds cover, from 0 to 1.")},
        {"cloud-kind", "cloudKind", "KIND", tr("The kind of clouds: wisps, heaps or overcast.")},
        {"haze", "haze", "0..1", tr("From 0 for mountain air to 1 for fog.")},
        {"haze-color", "hazeColor", "\"R G B\"", tr("The colour of the haze, as three numbers from 0 to 1.")},
        {"ground-color", "groundColor", "\"R G B\"", tr("The colour of the land, as three numbers from 0 to 1.")},
        {"hills", "hills", "0..1", tr("The height of the distant hills, from 0 to 1.")},
        {"space", "space", "true|false", tr("Use true for a sky in outer space, with only the sun and stars.")},
        {"seed", "seed", "N", tr("A whole number that chooses other clouds, hills and stars.")},
    };
}

SkySettings withOptions(SkySettings settings, const CommandLine& line)
{
    for (const SkyOption& option : skyOptions()) {
        if (line.has(option.name) && !readSkySetting(settings, option.key, line.value(option.name).toStdString()))
            throw UsageError(tr("--%1 cannot be \"%2\". %3").arg(option.name, line.value(option.name), option.help));
    }
    if (!line.has("place") && !line.has("date") && !line.has("north"))
        return settings;
    if (line.has("azimuth") || line.has("elevation"))
        throw UsageError(tr("set the sun either with --azimuth and --elevation, or with --place and --date"));
    if (!settings.place || !settings.time.isValid())
        throw UsageError(tr("--place and --date are both needed, unless the scene's sky already has the other"));
    settings.setMoment(*settings.place, settings.time);
    return settings;
}

void relightOrTell(Document& document, const std::vector<Path>& skyShapes, bool relights)
{
    const Relighting wanted = relightingOf(document, skyShapes);
    if (relights)
        relight(document, wanted);
    const auto note = [&](const std::string& text) {
        report(Problem(Severity::Note, ProblemCode::IgnoredLight, text, {document.path()}));
    };
    if (!relights && !wanted.isEmpty())
        note(trMessage("%1; add --relight to change that", wanted.summary()));
    if (!wanted.remainder().empty())
        note(wanted.remainder());
}

} // namespace

int runSky(Arguments arguments)
{
    // The meshes of Text need fonts.
    prepareForNoDisplay();
    const QGuiApplication application(arguments.count, arguments.values);
    QList<QCommandLineOption> options;
    for (const SkyOption& option : skyOptions())
        options.append({option.name, option.help, option.values});
    options.append({"relight", tr("Also dim the scene's own lights, give unlit shapes a material, and hide a sky that "
                                  "is made of shapes.")});
    const CommandLine line(
        "sky IN OUT [--azimuth DEG] [--elevation DEG] [--place LAT,LON --date ISO] [--clouds 0..1] [--haze 0..1]",
        tr("Gives a scene a computed sky with its fog and lights, or changes that sky. What is not given stays."),
        options);
    if (line.showedHelp())
        return 0;
    if (line.positional().size() != 2)
        throw UsageError(tr("sky needs a file to read and one to write"));

    const auto document = line.open(line.positional()[0]);
    const QString path = outputPathFor(*document, line.positional()[0], line.positional()[1]);
    try {
        const ViewSurvey survey = surveyFromStart(*document);
        const AtmosphereParts parts = partsAtStart(*document, survey);
        const SkySettings settings = withOptions(shownSkySettings(*document, parts), line);
        installEditRules(*document);
        const bool hadLight = !environmentLightOf(*document).isNull();
        relightOrTell(*document, survey.skyShapes, line.has("relight"));
        noteReplacedPanorama(*document, parts, [&] { setComputedSky(*document, parts, settings); });
        // The light from all around is X3D 4.1's, and only physical materials need it.
        if (!hadLight && !environmentLightOf(*document).isNull())
            raiseVersionForLight(*document);
    } catch (const EditError& error) {
        throw FileError(line.positional()[0], {}, error.what());
    }
    {
        ProgressLine progress(QFileInfo(path).fileName());
        finishSky(*document, progress.progress());
    }
    if (bakeStateOf(*document) == BakeState::OutOfDate)
        report(Problem(Severity::Note, ProblemCode::LeftOutOfBake,
                       trMessage("the baked shading is out of date; run \"patina bake\" to update it"),
                       {document->path()}));
    writeDocument(*document, path);
    return 0;
}

} // namespace patina
