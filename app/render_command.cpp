#include "command_line.h"
#include "commands.h"

#include "allocator.h"
#include "check/checker.h"
#include "io/storage.h"
#include "picture_maker.h"
#include "platform.h"
#include "play/player.h"
#include "schema/text.h"
#include "schema/value_parser.h"
#include "view/sensors.h"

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
    constexpr int largestSide = 16384;
    constexpr int mostSamples = 64;
    const QStringList sides = line.value("size").toLower().split('x');
    RenderSettings settings{{sides.front().toInt(), sides.back().toInt()}, line.value("samples").toInt()};
    if (sides.size() != 2 || settings.size.isEmpty() ||
        std::max(settings.size.width(), settings.size.height()) > largestSide)
        throw UsageError(QString("--size must be like 800x600, with sides from 1 to %1").arg(largestSide));
    if (settings.samples < 1 || settings.samples > mostSamples)
        throw UsageError(QString("--samples must be from 1 to %1").arg(mostSamples));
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
    for (const Occurrence* viewpoint : list.bindables("X3DViewpointNode")) {
        const Node& node = *viewpoint->node;
        if (node.name() == name || node.string("description") == name) {
            list.bind(viewpoint->node);
            return;
        }
        if (const std::string& known = node.name().empty() ? node.string("description") : node.name(); !known.empty())
            names.push_back(concat('"', known, '"'));
    }
    throw FileError(path, {},
                    concat("no viewpoint has the name or description \"", name, '"',
                           names.empty() ? "" : "; there are ", joined(names, ", ")));
}

/// A scene that is read, checked and ready to be drawn. It can be made on any thread, for the main one.
struct Stage {
    Stage(const QString& path, const CommandLine& line, TextureRule rule)
        : document(line.open(path)), player(*document), list(*document, &player)
    {
        if (const std::string excess = document->expansion().excess(*document->content()); !excess.empty())
            throw FileError(path, {}, excess);
        // From here on many threads allocate, and would each leave large pages half empty.
        preferMemoryToSpeed();
        problems = checkDocument(*document);
        list.setTextureRule(rule);
        list.pieces();
        for (QObject* part : std::initializer_list<QObject*>{document.get(), &player, &list})
            part->moveToThread(QCoreApplication::instance()->thread());
    }

    std::unique_ptr<Document> document;
    Player player;
    DrawList list;
    Problems problems;
};

QByteArray renderScene(const std::shared_ptr<Stage>& stage, const CommandLine& line, const RenderSettings& settings,
                       PictureMaker& maker)
{
    if (line.positional().size() == 1)
        leaveToExit(stage);
    auto& [document, player, list, problems] = *stage;
    const QString path = document->path();
    report(problems);

    if (line.has("viewpoint"))
        bindViewpoint(list, line.value("viewpoint").toStdString(), path);
    if (settings.time) {
        for (const double time : {0.0, *settings.time}) {
            player.seek(time);
            senseViewer(list, player, list.boundCamera(),
                        static_cast<float>(settings.size.width()) / static_cast<float>(settings.size.height()));
        }
    }
    Camera camera = list.boundCamera();
    list.faceCamera(camera);
    if (line.has("frame"))
        camera = camera.framing(list.bounds());

    QByteArray png;
    QBuffer buffer(&png);
    constexpr int lightCompression = 80;
    if (!maker.render(list, {camera, settings.size}, settings.samples).save(&buffer, "PNG", lightCompression))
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
         {"frame", "Move the camera so that the whole scene fits."},
         {"texture-rule",
          "standard: before X3D 4 an RGB texture replaces the material's colour; multiply: it never does.", "RULE",
          "standard"}});
    if (line.showedHelp())
        return 0;
    const RenderSettings settings = settingsOf(line);
    const QStringList outputs = outputsOf(line);
    if (line.has("out-dir") && !QDir().mkpath(line.value("out-dir")))
        throw FileError(line.value("out-dir"), {}, "the folder cannot be made");

    const auto prepare = [&](const QString& path) { return std::make_shared<Stage>(path, line, settings.rule); };
    // The first scene is read while OpenGL starts.
    auto firstScene = std::async(line.has("allow-network") ? std::launch::deferred : std::launch::async, prepare,
                                 line.positional().front());
    PictureMaker maker;
    int status = 0;
    for (qsizetype i = 0; i < outputs.size(); ++i) {
        const QString path = line.positional()[i];
        try {
            if (const qsizetype first = outputs.indexOf(outputs[i]); first < i)
                throw FileError(path, {},
                                concat("its picture would replace that of ", line.positional()[first].toStdString()));
            if (QFileInfo::exists(outputs[i]) && QFileInfo(outputs[i]) == QFileInfo(path))
                throw FileError(path, {}, "its picture would replace the scene itself");
            writeBytes(outputs[i], renderScene(i == 0 ? firstScene.get() : prepare(path), line, settings, maker));
        } catch (const FileError& error) {
            report(error.problem());
            status = exitFailure;
        }
    }
    return status;
}

} // namespace patina
