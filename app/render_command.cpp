#include "app/command_line.h"
#include "app/commands.h"

#include "app/allocator.h"
#include "app/environment_option.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/edit/url_fields.h"
#include "core/exchange/model_import.h"
#include "core/light/split_sum.h"
#include "core/schema/value_parser.h"
#include "render/picking/sensors.h"
#include "render/picture_maker.h"
#include "render/platform.h"
#include "render/prepared_scene.h"

#include <QBuffer>
#include <QDir>
#include <QGuiApplication>

#include <future>

namespace patina {
namespace {

struct RenderSettings {
    QSize size;
    int samples = 0;
    TextureRule rule = TextureRule::Standard;
    std::optional<double> time = {}; ///< Nothing for the values of the file.
};

RenderSettings settingsOf(const CommandLine& line)
{
    constexpr int maxSide = 16384;
    constexpr int maxSamples = 64;
    const QStringList sides = line.value("size").toLower().split('x');
    RenderSettings settings{{sides.front().toInt(), sides.back().toInt()}, line.value("samples").toInt()};
    if (sides.size() != 2 || settings.size.isEmpty() ||
        std::max(settings.size.width(), settings.size.height()) > maxSide)
        throw UsageError(QString("--size must be like 800x600, with sides from 1 to %1").arg(maxSide));
    if (settings.samples < 1 || settings.samples > maxSamples)
        throw UsageError(QString("--samples must be from 1 to %1").arg(maxSamples));
    if (line.value("texture-rule") == "multiply")
        settings.rule = TextureRule::Multiply;
    else if (line.value("texture-rule") != "standard")
        throw UsageError("--texture-rule must be standard or multiply");
    if (line.has("time")) {
        constexpr double longest = 1e9;
        settings.time = parseReal(line.value("time").toStdString());
        if (!settings.time || *settings.time < 0 || *settings.time > longest)
            throw UsageError("--time must be a number of seconds, from 0 to 1e9");
    }
    return settings;
}

/// The picture's path for each scene.
QStringList outputsOf(const CommandLine& line)
{
    if (line.positional().isEmpty())
        throw UsageError("render needs a file");
    if (line.has("output") == line.has("out-dir"))
        throw UsageError("render needs either -o or --out-dir");
    if (line.has("output") && line.positional().size() > 1)
        throw UsageError("-o takes one scene; use --out-dir for several");
    if (line.has("output") && !line.value("output").endsWith(".png", Qt::CaseInsensitive))
        throw UsageError("pictures are written as PNG, so the name after -o must end in .png");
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
                    concat("no viewpoint has the name or description \"", name, '"',
                           names.empty() ? "" : "; there are ", joined(names, ", ")));
}

/// Empty if X3D's default camera, which looks along -z, has a fair view.
std::string_view howCameraMisses(const Camera& camera, const Box& scene, QSize size)
{
    if (scene.isEmpty())
        return {};
    const glm::vec3 low = scene.low - camera.position();
    const glm::vec3 high = scene.high - camera.position();
    if (glm::clamp(glm::vec3(0), low, high) == glm::vec3(0))
        return "the default camera is inside it";
    const glm::vec4 seen = camera.window(static_cast<float>(size.width()) / static_cast<float>(size.height()), -low.z);
    if (low.z >= 0 || high.x < seen.x || high.y < seen.y || low.x > seen.z || low.y > seen.w)
        return "the default camera looks past it";
    constexpr float speck = 0.01F;
    return scene.radius() < speck * seen.w ? "to the default camera it is a speck" : "";
}

/// On any thread. Throws FileError.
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
        if (const std::string_view miss = howCameraMisses(camera, list.bounds(), settings.size); !miss.empty())
            report(Problem(Severity::Note, ProblemCode::OutOfView,
                           concat("the scene has no Viewpoint, and ", miss, "; --frame shows all of it"), {path}));
    }

    returnFreedMemory();
    QByteArray png;
    QBuffer buffer(&png);
    constexpr int lightCompression = 80;
    if (!maker
             .render(list, {.camera = camera, .size = settings.size, .onImageFreed = returnFreedMemory},
                     settings.samples)
             .save(&buffer, "PNG", lightCompression))
        throw FileError(path, {}, "the picture could not be encoded");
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
        "Draws each scene from its first Viewpoint, or X3D's default one.",
        {{{"o", "output"}, "The picture to write.", "PNG"},
         {"out-dir", "Write DIR/STEM.png for each file, and go on past one that fails.", "DIR"},
         {"size", "In pixels (1280x720).", "WxH", "1280x720"},
         {"samples", "Samples a pixel (4); 1 turns anti-aliasing off.", "N", "4"},
         {"viewpoint", "Look from the viewpoint with this DEF name or description.", "NAME"},
         {"time", "Play the scene for this long first. Without it, the file's own values are drawn.", "SECONDS"},
         environmentOption(),
         {"frame", "Move the camera so that the whole scene fits."},
         {"texture-rule",
          "standard: before X3D 4 an RGB texture replaces the material's colour; multiply: it never does.", "RULE",
          "standard"}});
    if (line.showedHelp())
        return 0;
    const RenderSettings settings = settingsOf(line);
    const QStringList outputs = outputsOf(line);
    if (std::ranges::any_of(outputs, [&](const QString& path) {
            return line.has("environment") && isSameFile(path, line.value("environment"));
        }))
        throw FileError(line.value("environment"), {}, "the picture would replace this panorama");
    if (line.has("out-dir") && !QDir().mkpath(line.value("out-dir")))
        throw FileError(line.value("out-dir"), {}, "the folder cannot be made");

    const auto prepare = [&](const QString& path) { return prepareScene(path, line, settings.rule); };
    // The first scene is read while OpenGL starts.
    auto firstScene = std::async(line.has("allow-network") ? std::launch::deferred : std::launch::async, prepare,
                                 line.positional().front());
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
            const std::shared_ptr<PreparedScene> scene = i == 0 ? firstScene.get() : prepare(path);
            if (mayReplace)
                inputs.add(*scene->document);
            if (const qsizetype first = outputs.indexOf(outputs[i]); first < i)
                throw FileError(path, {},
                                concat("its picture would replace that of ", line.positional()[first].toStdString()));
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
