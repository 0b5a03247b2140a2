#include "app/command_line.h"
#include "app/commands.h"
#include "core/base/translation.h"

#include "app/allocator.h"
#include "app/environment_option.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/edit/url_fields.h"
#include "core/formats/file_format.h"
#include "core/jobs/job.h"
#include "core/light/split_sum.h"
#include "core/platform/display.h"
#include "core/schema/value_parser.h"
#include "render/picking/sensors.h"
#include "render/picture_maker.h"
#include "render/prepared_scene.h"

#include <QBuffer>
#include <QDir>
#include <QGuiApplication>
#include <QScopeGuard>

namespace patina {
namespace {

struct RenderSettings {
    QSize size;
    int samples = 0;
    TextureRule rule = TextureRule::Standard;
    std::optional<double> time = {}; ///< If empty, the values in the file are drawn.
};

RenderSettings settingsOf(const CommandLine& line)
{
    constexpr int maxSide = 16384;
    constexpr int maxSamples = 64;
    const QStringList sides = line.value("size").toLower().split('x');
    RenderSettings settings{{sides.front().toInt(), sides.back().toInt()}, line.value("samples").toInt()};
    if (sides.size() != 2 || settings.size.isEmpty() ||
        std::max(settings.size.width(), settings.size.height()) > maxSide)
        throw UsageError(tr("--size must be like 800x600, with sides from 1 to %1").arg(maxSide));
    if (settings.samples < 1 || settings.samples > maxSamples)
        throw UsageError(tr("--samples must be from 1 to %1").arg(maxSamples));
    if (line.value("texture-rule") == "multiply")
        settings.rule = TextureRule::Multiply;
    else if (line.value("texture-rule") != "standard")
        throw UsageError(tr("--texture-rule must be standard or multiply"));
    if (line.has("time")) {
        constexpr double longest = 1e9;
        settings.time = parseReal(line.value("time").toStdString());
        if (!settings.time || *settings.time < 0 || *settings.time > longest)
            throw UsageError(tr("--time must be a number of seconds, from 0 to 1e9"));
    }
    return settings;
}

/// The picture's path for each scene.
QStringList outputsOf(const CommandLine& line)
{
    if (line.positional().isEmpty())
        throw UsageError(tr("render needs a file"));
    if (line.has("output") == line.has("out-dir"))
        throw UsageError(tr("render needs either -o or --out-dir"));
    if (line.has("output") && line.positional().size() > 1)
        throw UsageError(tr("-o takes one scene; use --out-dir for several"));
    if (line.has("output") && !line.value("output").endsWith(".png", Qt::CaseInsensitive))
        throw UsageError(tr("pictures are written as PNG, so the name after -o must end in .png"));
    if (line.has("output"))
        return {line.value("output")};
    QStringList outputs;
    for (const QString& path : line.positional())
        outputs << QDir(line.value("out-dir")).filePath(QFileInfo(path).completeBaseName() + ".png");
    return outputs;
}

void bindViewpoint(DrawList& list, const std::string& name, const QString& path)
{
    std::vector<std::string> names;
    for (const Occurrence* viewpoint : list.bindings().bindables("X3DViewpointNode")) {
        const Node& node = *viewpoint->node;
        if (node.name() == name || node.string("description") == name) {
            list.bindings().bind(viewpoint->node);
            return;
        }
        if (const std::string& known = node.name().empty() ? node.string("description") : node.name(); !known.empty())
            names.push_back(concat('"', known, '"'));
    }
    throw FileError(path, {},
                    names.empty() ? trMessage("no viewpoint has the name or description \"%1\"", name)
                                  : trMessage("no viewpoint has the name or description \"%1\"; the viewpoints are %2",
                                              name, joined(names, ", ")));
}

/// Says why X3D's default camera, which looks along -z, shows the scene badly. Empty if the view is fair.
std::string howCameraMisses(const Camera& camera, const Box& scene, QSize size)
{
    if (scene.isEmpty())
        return {};
    const glm::vec3 low = scene.low - camera.position();
    const glm::vec3 high = scene.high - camera.position();
    if (glm::clamp(glm::vec3(0), low, high) == glm::vec3(0))
        return trMessage(
            "the scene has no Viewpoint, and the default camera is inside the scene; use --frame to show all of it");
    const glm::vec4 seen = camera.window(static_cast<float>(size.width()) / static_cast<float>(size.height()), -low.z);
    if (low.z >= 0 || high.x < seen.x || high.y < seen.y || low.x > seen.z || low.y > seen.w)
        return trMessage(
            "the scene has no Viewpoint, and the default camera looks past the scene; use --frame to show all of it");
    constexpr float tinyFraction = 0.01F;
    return scene.radius() < tinyFraction * seen.w ? trMessage("the scene has no Viewpoint, and looks tiny from the "
                                                              "default camera; use --frame to show all of it")
                                                  : "";
}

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

QByteArray renderScene(const std::shared_ptr<PreparedScene>& scene, const CommandLine& line,
                       const RenderSettings& settings, PictureMaker& maker)
{
    if (line.positional().size() == 1)
        leaveToExit(scene);
    auto& [document, player, list, problems] = *scene;
    const QString path = document->path();
    report(problems);

    if (line.has("viewpoint"))
        bindViewpoint(list, line.value("viewpoint").toStdString(), path);
    if (settings.time) {
        for (const double time : {0.0, *settings.time}) {
            player.seek(time);
            senseViewer(list, player, list.bindings().boundCamera(),
                        static_cast<float>(settings.size.width()) / static_cast<float>(settings.size.height()));
        }
    }
    Camera camera = list.bindings().boundCamera();
    camera.seesAll = line.has("frame");
    list.scene().faceCamera(camera);
    if (line.has("frame")) {
        camera = camera.framing(list.bounds());
        camera.seesAll = true;
    } else if (!list.bindings().bound("X3DViewpointNode")) {
        if (const std::string miss = howCameraMisses(camera, list.bounds(), settings.size); !miss.empty())
            report(Problem(Severity::Note, ProblemCode::OutOfView, miss, {path}));
    }

    returnFreedMemory();
    QByteArray png;
    QBuffer buffer(&png);
    constexpr int lightCompression = 80;
    if (!maker
             .render(list, {.camera = camera, .size = settings.size, .onImageFreed = returnFreedMemory},
                     settings.samples)
             .save(&buffer, "PNG", lightCompression))
        throw FileError(path, {}, trMessage("the picture could not be encoded"));
    report(maker.problems());
    return png;
}

} // namespace

int runRender(Arguments arguments)
{
    prepareForNoDisplay();
    const QGuiApplication application(arguments.count, arguments.values);
    const CommandLine line(
        "render FILE... (-o PNG | --out-dir DIR) [options]",
        tr("Draws each scene from its first Viewpoint, or from X3D's default viewpoint."),
        {{{"o", "output"}, tr("The picture to write."), "PNG"},
         {"out-dir", tr("Write DIR/STEM.png for each file, and continue if a file fails."), "DIR"},
         {"size", tr("The picture's size in pixels (default 1280x720)."), "WxH", "1280x720"},
         {"samples", tr("Samples per pixel (default 4); 1 turns anti-aliasing off."), "N", "4"},
         {"viewpoint", tr("Look from the viewpoint with this DEF name or description."), "NAME"},
         {"time",
          tr("Play the scene for this long before drawing it. Without this option, the values in the file are drawn."),
          "SECONDS"},
         environmentOption(),
         {"frame", tr("Move the camera so that the whole scene fits.")},
         {"texture-rule",
          tr("standard: before X3D 4, an RGB texture replaces the material's colour. multiply: a texture always "
             "multiplies the colour."),
          "RULE", "standard"}});
    if (line.showedHelp())
        return 0;
    const RenderSettings settings = settingsOf(line);
    const QStringList outputs = outputsOf(line);
    if (std::ranges::any_of(outputs, [&](const QString& path) {
            return line.has("environment") && isSameFile(path, line.value("environment"));
        }))
        throw FileError(line.value("environment"), {}, trMessage("the picture would replace this panorama"));
    if (line.has("out-dir") && !QDir().mkpath(line.value("out-dir")))
        throw FileError(line.value("out-dir"), {}, trMessage("the folder cannot be created"));

    const auto prepare = [&](const QString& path) { return prepareScene(path, line, settings.rule); };
    // The first scene is read while OpenGL starts.
    using SceneJob = Job<std::shared_ptr<PreparedScene>>;
    SceneJob firstScene;
    if (!line.has("allow-network"))
        firstScene = SceneJob([&](const Progress&) { return prepare(line.positional().front()); });
    // The job refers to local variables, so it must end before an exception leaves this function.
    const auto waitForJob = qScopeGuard([&] { firstScene.wait(); });
    PictureMaker maker;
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
            const QByteArray png = renderScene(scene, line, settings, maker);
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
