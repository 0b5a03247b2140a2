#include "app/commands.h"

#include "app/allocator.h"
#include "app/command_line.h"
#include "app/environment_option.h"
#include "app/headless_application.h"
#include "app/progress_line.h"
#include "app/render_options.h"
#include "app/render_view.h"
#include "core/assets/video_writer.h"
#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/edit/url_fields.h"
#include "core/formats/file_format.h"
#include "core/jobs/job.h"
#include "core/light/split_sum.h"
#include "core/platform/process.h"
#include "render/prepared_scene.h"

#include <QDir>
#include <QScopeGuard>

#include <algorithm>
#include <span>

namespace patina {
namespace {

/// This may run on any thread. Throws FileError.
std::shared_ptr<PreparedScene> prepareScene(const QString& path, const CommandLine& line, TextureRule rule)
{
    auto document = line.open(path);
    if (const std::string error = document->expansion().limitError(*document->content()); !error.empty())
        throw FileError(path, {}, error);
    applyEnvironmentOption(line, *document);
    lightIfModel(*document);
    // From here on many threads allocate, and would each leave large pages half empty.
    preferMemoryToSpeed();
    auto scene = std::make_shared<PreparedScene>(std::move(document), rule, Player::Decoding::Waits);
    scene->moveToThread(QCoreApplication::instance()->thread());
    return scene;
}

/// Refuses what would fail only after all the work.
void checkOutputs(const CommandLine& line, const RenderOptions& options)
{
    if (std::ranges::any_of(options.outputs, [&](const QString& path) {
            return line.has("environment") && isSameFile(path, line.value("environment"));
        }))
        throw FileError(line.value("environment"), {}, trMessage("the picture would replace this panorama"));
    if (const std::optional<std::string> advice = options.video ? missingFfmpeg() : std::nullopt)
        throw FileError(options.outputs.front(), {}, *advice);
    if (line.has("out-dir") && !QDir().mkpath(line.value("out-dir")))
        throw FileError(line.value("out-dir"), {}, trMessage("the folder cannot be created"));
    if (line.has("output") && (options.picture.isTraced || options.video))
        requireWritable(options.outputs.front());
}

QByteArray renderPicture(OfflineRenderer& renderer, PictureOptions options, const QString& path)
{
    // The rasteriser has no progress to show, and is the last to read the scene's images.
    ProgressLine line(path);
    if (!options.isTraced)
        options.frame.onImageFreed = returnFreedMemory;
    return encodePng(renderer.render(options, options.isTraced ? line.progress() : Progress()), path);
}

Problems writeVideo(OfflineRenderer& renderer, Player& player, const PictureOptions& picture, const VideoOptions& video,
                    const QString& path)
{
    const InterruptGuard guard;
    ProgressLine line(path);
    return renderVideo(renderer, player, picture, video, path, [&, shown = line.progress()](float share) {
        return !guard.isInterrupted() && (!shown || shown(share));
    });
}

} // namespace

int runRender(Arguments arguments)
{
    // Qt's parser needs the application, so this one option is looked for by hand.
    const std::span words(arguments.values, static_cast<std::size_t>(arguments.count));
    HeadlessApplication application(arguments, std::ranges::count(words, std::string_view("--trace")) == 0);
    const CommandLine line("render FILE... (-o PICTURE|VIDEO | --out-dir DIR) [options]",
                           tr("Draws each scene from its first Viewpoint, or from X3D's default viewpoint."),
                           RenderOptions::declared());
    if (line.showedHelp())
        return 0;
    const RenderOptions options = RenderOptions::of(line);
    const QStringList& outputs = options.outputs;
    checkOutputs(line, options);

    const auto prepare = [&](const QString& path) { return prepareScene(path, line, options.rule); };
    // The first scene is read while OpenGL starts.
    using SceneJob = Job<std::shared_ptr<PreparedScene>>;
    SceneJob firstScene;
    if (!line.has("allow-network"))
        firstScene = SceneJob([&](const Progress&) { return prepare(line.positional().front()); });
    // The job refers to local variables, so it must end before an exception leaves this function.
    const auto waitForJob = qScopeGuard([&] { firstScene.wait(); });
    if (!options.picture.isTraced)
        application.rasteriser();
    // A model is read by another program, which leaves this one time for what its materials will most likely need.
    if (isModelFile(line.positional().front()))
        brdfTable();
    int status = 0;
    const auto attempt = [&](const std::function<void()>& work) {
        try {
            work();
        } catch (const FileError& error) {
            report(problemOf(error));
            status = exitFailure;
        }
    };

    // One scene's picture may have the name of a later scene's texture, so no file is replaced until all are read.
    const bool mayReplace = std::ranges::any_of(outputs, [](const QString& path) { return QFileInfo::exists(path); });
    InputFiles inputs;
    std::vector<std::pair<QString, QByteArray>> replacements;
    for (qsizetype i = 0; i < outputs.size(); ++i) {
        attempt([&] {
            const QString path = line.positional()[i];
            const std::shared_ptr<PreparedScene> scene = firstScene.isEmpty() ? prepare(path) : firstScene.take();
            if (mayReplace)
                inputs.add(*scene->document);
            if (const qsizetype first = outputs.indexOf(outputs[i]); first < i)
                throw FileError(
                    path, {},
                    trMessage("this scene's picture would replace the picture of %1", line.positional()[first]));
            if (outputs.size() == 1) {
                leaveToExit(scene);
                inputs.protect(outputs[i]);
            }
            report(scene->problems);
            const auto [picture, video] = setUpView(*scene, line, options);
            returnFreedMemory();
            OfflineRenderer renderer(scene->list, [&]() -> PictureMaker& { return application.rasteriser(); });
            if (video) {
                const Problems notes = writeVideo(renderer, scene->player, picture, *video, outputs[i]);
                report(renderer.problems());
                report(notes);
                return;
            }
            const QByteArray png = renderPicture(renderer, picture, outputs[i]);
            report(renderer.problems());
            if (QFileInfo::exists(outputs[i]))
                replacements.emplace_back(outputs[i], png);
            else
                writeBytes(outputs[i], png);
        });
    }
    for (const auto& replacement : replacements) {
        attempt([&] {
            inputs.protect(replacement.first);
            writeBytes(replacement.first, replacement.second);
        });
    }
    return status;
}

} // namespace patina
