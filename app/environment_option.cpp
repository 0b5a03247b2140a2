#include "app/environment_option.h"

#include "core/base/translation.h"
#include "core/edit/environment/atmospheres.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/panorama_import.h"
#include "core/edit/version/version_edits.h"
#include "core/formats/file_format.h"
#include "render/batching/draw_list.h"
#include "ui/workspace/personal_files.h"

#include <QFileInfo>

namespace patina {

namespace {

void note(const Document& document, ProblemCode code, const std::string& text)
{
    report(Problem(Severity::Note, code, text, {document.path()}));
}

/// A preset's name may be written in any case, and with hyphens for its blanks.
Atmosphere presetNamed(const QString& name)
{
    const auto plain = [](const QString& text) { return text.toLower().replace('-', ' ').replace('_', ' '); };
    std::vector<Atmosphere> all = builtInAtmospheres();
    for (const QString& path : personalPresetFiles()) {
        try {
            all.push_back(readAtmosphere(path));
        } catch (const FileError& error) {
            report(problemOf(error));
        }
    }
    QStringList names;
    for (const Atmosphere& preset : all) {
        if (plain(preset.name) == plain(name))
            return preset;
        names << preset.name;
    }
    throw UsageError(tr("--environment takes sky, an image file or a preset, but not \"%1\"; the presets are %2")
                         .arg(name, names.join(", ")));
}

} // namespace

QCommandLineOption environmentOption()
{
    return {"environment",
            tr("\"sky\" lights the scene from its own sky. A preset's name applies that preset. A panorama image "
               "becomes the sky and the light."),
            "sky|PRESET|IMAGE"};
}

void applyEnvironmentOption(const CommandLine& line, Document& document)
{
    if (!line.has("environment"))
        return;
    const QString choice = line.value("environment");
    const bool isImage = choice != "sky" && QFileInfo(choice).isFile();
    const std::optional<Atmosphere> preset =
        isImage || choice == "sky" ? std::nullopt : std::optional(presetNamed(choice));
    try {
        document.edit({}, [&] {
            raiseVersionForLight(document);
            const bool takesLight = takesEnvironmentLight(document);
            if (preset) {
                const AtmosphereParts parts = partsAtStart(document, surveyFromStart(document));
                noteReplacedPanorama(document, parts, [&] { applyAtmosphere(document, parts, *preset); });
            } else if (const std::optional<CutPanorama> cut = isImage ? cutPanorama(choice) : std::nullopt) {
                const AtmosphereParts parts = firstParts(document, Atmosphere::nominalDepth);
                setFaceUrls(document, parts.background, cut->faces.generated(choice));
                if (cut->light)
                    applyDaylight(document, parts, *cut->light, 0);
                if (takesLight)
                    setEnvironmentLight(document, LightSource::Sky);
            } else if (takesLight) {
                const bool isSky = hasSky(document);
                setEnvironmentLight(document, isSky ? LightSource::Sky : LightSource::SoftBoxes);
                if (!isSky)
                    note(document, ProblemCode::IgnoredLight,
                         trMessage("the scene has no sky, so it is lit by a studio's soft boxes"));
            }
            if (!takesLight)
                note(document, ProblemCode::IgnoredLight,
                     trMessage("the scene already has its own EnvironmentLight, which is left unchanged"));
        });
        finishSky(document);
    } catch (const EditError& error) {
        throw FileError(document.path(), {}, error.what());
    }
}

void raiseVersionForLight(Document& document)
{
    const Version old = document.scene().version();
    if (old >= x3d41)
        return;
    report(changeVersion(document, x3d41));
    note(document, ProblemCode::NeedsVersion,
         trMessage("an EnvironmentLight needs X3D 4.1, so the version is raised from %1", old.title()));
}

ViewSurvey surveyFromStart(Document& document)
{
    DrawList list(document);
    return surveyOf(list, list.bindings().boundCamera());
}

AtmosphereParts partsAtStart(Document& document, const ViewSurvey& survey)
{
    AtmosphereParts parts = firstParts(document, survey.depth > 0 ? survey.depth : Atmosphere::nominalDepth);
    parts.ahead = survey.ahead;
    parts.eye = survey.eye;
    return parts;
}

void noteReplacedPanorama(Document& document, const AtmosphereParts& parts, const std::function<void()>& edit)
{
    const bool hadPanorama = hasOwnPanorama(document, parts.background.node());
    const std::string before = faceUrl(parts.background.node(), Face::Front);
    edit();
    if (hadPanorama && faceUrl(firstParts(document, 0).background.node(), Face::Front) != before)
        note(document, ProblemCode::IgnoredField, trMessage("the new sky replaces the scene's own panorama"));
}

void lightIfModel(Document& document)
{
    if (isModelFile(document.path()) && addLightForModelIfNeeded(document, *document.content()))
        changeVersion(document, x3d41);
}

} // namespace patina
