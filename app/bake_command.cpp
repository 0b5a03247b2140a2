#include "app/command_line.h"
#include "app/commands.h"
#include "app/progress_line.h"
#include "core/bake/baker.h"
#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/edit/bake/bake_edits.h"
#include "core/edit/version/version_edits.h"
#include "core/exchange/saving/saving.h"
#include "core/platform/display.h"
#include "core/schema/value_parser.h"

#include <QFileInfo>
#include <QGuiApplication>

namespace patina {

namespace {

void reportNote(const Document& document, const std::string& text)
{
    report(Problem(Severity::Note, ProblemCode::LeftOutOfBake, text, {document.path()}));
}

/// With none of the three bakes named, the scene's own settings are used again.
BakeSettings settingsFrom(const CommandLine& line, Document& document)
{
    BakeSettings settings{line.has("ground"), line.has("occlusion"), line.has("light")};
    if (const std::optional<BakeRecipe> recipe = BakeRecipe::of(*document.content()); recipe && !settings.bakesAny()) {
        settings = recipe->settings;
        for (const std::string& fault : recipe->faults)
            reportNote(document, fault);
    }
    if (!settings.bakesAny())
        throw UsageError(
            tr("say what to bake with --ground, --occlusion or --light; this scene has no earlier bake to repeat"));
    if (line.has("distance")) {
        settings.distance = static_cast<float>(parseReal(line.value("distance").toStdString()).value_or(0));
        if (!(*settings.distance > 0) || !std::isfinite(*settings.distance))
            throw UsageError(tr("--distance must be a number above 0"));
        if (!settings.occlusion && !settings.light)
            throw UsageError(tr("--distance has no effect on a ground shadow"));
    }
    if (line.has("size")) {
        settings.size = parseInteger(line.value("size").toStdString()).value_or(0);
        if (*settings.size < BakeSettings::leastSize || *settings.size > BakeSettings::greatestSize)
            throw UsageError(tr("--size must be a whole number from %1 to %2")
                                 .arg(BakeSettings::leastSize)
                                 .arg(BakeSettings::greatestSize));
    }
    settings.includesAnimated = settings.includesAnimated || line.has("animated");
    settings.hasSolidWalls = settings.hasSolidWalls || line.has("solid-walls");
    return settings;
}

std::string remedyFor(LeftOut::Reason reason, const BakeSettings& settings)
{
    using enum LeftOut::Reason;
    switch (reason) {
    case Moves: return trMessage("--animated bakes them where they stand");
    case InInline:
        return trMessage("bake the Inline's own file, or bake in the editor and click \"Embed and bake them\"");
    case InPrototype: return trMessage("to include them, bake in the editor and click \"Unpack and bake them\"");
    case Unlit: return trMessage("give them a Material");
    case NotMatt: return settings.occlusion ? "" : trMessage("add --occlusion to darken their corners");
    default: return {};
    }
}

void bakeDocument(Document& document, const BakeSettings& settings, const QString& path)
{
    removeBake(document);
    // The bake must use what the file that is written can hold.
    if (formatFor(document.scene(), path).encoding == Encoding::Vrml97) {
        for (Problem& loss : folded(changeVersion(document, vrml97))) {
            loss.places.front().file = document.path();
            report(loss);
        }
    }
    Bake bake;
    {
        ProgressLine line(QFileInfo(path).fileName());
        const Progress progress = line.progress();
        bake = Baker(document, settings, partOf(progress, 0, 0.3F)).finish(partOf(progress, 0.3F, 1));
    }
    for (const LeftOut& leftOut : bake.leftOut) {
        const std::string remedy = remedyFor(leftOut.reason, settings);
        reportNote(document, leftOut.message() + (remedy.empty() ? "" : "; " + remedy));
    }
    for (const std::string& note : bake.notes)
        reportNote(document, note);
    for (const Address& light : bake.lightsWithShadows)
        reportNote(document, trMessage("some viewers will draw the shadows of %1 twice; set its field shadows to false",
                                       pathAt(document, light).node()->title()));
    applyBake(document, bake, settings);
}

} // namespace

int runBake(Arguments arguments)
{
    // The meshes of Text need fonts.
    prepareForNoDisplay();
    const QGuiApplication application(arguments.count, arguments.values);
    const QList<QCommandLineOption> options{
        {"ground", tr("Bake a soft shadow onto a transparent plane under the scene.")},
        {"occlusion", tr("Darken the corners and recesses of the shapes.")},
        {"light", tr("Bake all light, with its shadows and bounces, onto the matt shapes.")},
        {"distance",
         tr("Objects further from a surface than this do not darken it. The default follows from the scene's size."),
         "D"},
        {"size", tr("The width and height of the baked images in pixels, from 64 to 4096."), "N"},
        {"animated", tr("Bake the shapes that move too, where they stand.")},
        {"solid-walls", tr("Let no light into a closed room, even if that leaves it dark.")},
        {"remove", tr("Remove the bake, and give back the original nodes.")}};
    const CommandLine line(
        "bake IN OUT [--occlusion [--distance D]] [--light] [--ground] [--size N] | --remove",
        tr("Stores traced shading in a scene, so that every viewer shows it. It replaces any earlier "
           "bake.\nWithout --ground, --occlusion or --light, that bake is repeated with its own settings."),
        options);
    if (line.showedHelp())
        return 0;
    if (line.positional().size() != 2)
        throw UsageError(tr("bake needs a file to read and one to write"));
    const auto isGiven = [&](const QCommandLineOption& option) { return line.has(option.names().front()); };
    if (line.has("remove") && std::ranges::count_if(options, isGiven) > 1)
        throw UsageError(tr("--remove takes no settings of a bake"));

    const auto document = line.open(line.positional()[0]);
    const QString path = outputPathFor(*document, line.positional()[0], line.positional()[1]);
    try {
        if (!line.has("remove"))
            bakeDocument(*document, settingsFrom(line, *document), path);
        else if (bakeStateOf(*document) == BakeState::None)
            reportNote(*document, trMessage("this scene has no bake to remove"));
        else
            removeBake(*document);
    } catch (const EditError& error) {
        throw FileError(line.positional()[0], {}, error.what());
    }
    writeDocument(*document, path);
    return 0;
}

} // namespace patina
