#include "app/render_options.h"

#include "app/environment_option.h"
#include "core/assets/video_writer.h"
#include "core/base/translation.h"
#include "core/schema/value_parser.h"

#include <QDir>

#include <algorithm>
#include <cmath>
#include <limits>

namespace patina {
namespace {

constexpr int defaultPaths = 64;

/// Returns nothing if the option is not given. Throws UsageError with `demand` if it is not a number in the range.
std::optional<double> numberOption(const CommandLine& line, const QString& name, double low, double high,
                                   const QString& demand)
{
    if (!line.has(name))
        return std::nullopt;
    const std::optional<double> number = parseReal(line.value(name).toStdString());
    if (!number || std::isnan(*number) || *number < low || *number > high)
        throw UsageError(demand);
    return number;
}

void refuseAnyOf(const CommandLine& line, const QStringList& names, const QString& pattern)
{
    for (const QString& name : names) {
        if (line.has(name))
            throw UsageError(pattern.arg(name));
    }
}

QStringList outputsOf(const CommandLine& line)
{
    if (line.positional().isEmpty())
        throw UsageError(tr("render needs a file"));
    if (line.has("output") == line.has("out-dir"))
        throw UsageError(tr("render needs either -o or --out-dir"));
    if (line.has("output") && line.positional().size() > 1)
        throw UsageError(tr("-o takes one scene; use --out-dir for several"));
    if (line.has("output")) {
        const QString path = line.value("output");
        if (!path.endsWith(".png", Qt::CaseInsensitive) && !videoFormatOf(path))
            throw UsageError(
                tr("the name after -o must end in .png for a picture, or .mp4, .webm or .gif for a video"));
        return {path};
    }
    QStringList outputs;
    for (const QString& path : line.positional())
        outputs << QDir(line.value("out-dir")).filePath(QFileInfo(path).completeBaseName() + ".png");
    return outputs;
}

QSize sizeOf(const CommandLine& line)
{
    const QStringList sides = line.value("size").toLower().split('x');
    const QSize size(sides.front().toInt(), sides.back().toInt());
    if (sides.size() != 2 || size.isEmpty() || std::max(size.width(), size.height()) > PictureOptions::maxSide)
        throw UsageError(tr("--size must be like 800x600, with sides from 1 to %1").arg(PictureOptions::maxSide));
    return size;
}

void readQuality(const CommandLine& line, PictureOptions& picture)
{
    picture.isTraced = line.has("trace");
    if (!picture.isTraced)
        refuseAnyOf(line, {"seed", "no-denoise", "focus", "blur"}, tr("--%1 applies only with --trace"));
    const int maxSamples = picture.isTraced ? 65536 : 64;
    if (line.has("samples"))
        picture.samples = line.value("samples").toInt();
    else if (picture.isTraced)
        picture.samples = defaultPaths;
    if (picture.samples < 1 || picture.samples > maxSamples)
        throw UsageError(tr("--samples must be from 1 to %1").arg(maxSamples));
    picture.denoises = !line.has("no-denoise");
    bool isNumber = true;
    picture.seed = line.has("seed") ? line.value("seed").toUInt(&isNumber) : 0;
    if (!isNumber)
        throw UsageError(tr("--seed must be a whole number from 0 to %1").arg(std::numeric_limits<uint>::max()));
}

void readDepthOfField(const CommandLine& line, RenderOptions& options)
{
    if (!line.has("focus") && !line.has("blur"))
        return;
    DepthOfField& lens = options.picture.depthOfField.emplace();
    lens.blur = numberOption(line, "blur", DepthOfField::minBlur, DepthOfField::maxBlur,
                             tr("--blur must be from %1 to %2").arg(DepthOfField::minBlur).arg(DepthOfField::maxBlur))
                    .value_or(lens.blur);
    const QSize size = options.picture.frame.size;
    const QString demand = tr("--focus must be a distance above 0, or a pixel of the picture such as %1,%2")
                               .arg(size.width() / 2)
                               .arg(size.height() / 2);
    const QStringList parts = line.value("focus").split(',');
    if (parts.size() == 1) {
        lens.distance =
            numberOption(line, "focus", std::numeric_limits<float>::min(), std::numeric_limits<float>::max(), demand);
        return;
    }
    bool hasX = false;
    bool hasY = false;
    const QPoint pixel(parts.front().toInt(&hasX), parts.back().toInt(&hasY));
    if (parts.size() != 2 || !hasX || !hasY || !QRect({}, size).contains(pixel))
        throw UsageError(demand);
    options.focusPoint = glm::vec2(pixel.x(), pixel.y()) + 0.5F;
}

void readSettings(const CommandLine& line, RenderOptions& options)
{
    constexpr float most = PictureSettings::maxExposure;
    options.exposure = numberOption(line, "exposure", -most, most, tr("--exposure must be from -%1 to %1").arg(most));
    options.curve = toneCurveNamed(line.value("tone-map").toStdString());
    if (line.has("tone-map") && !options.curve)
        throw UsageError(tr("--tone-map must be none, neutral or aces"));
    if (line.has("ground") && line.has("no-ground"))
        throw UsageError(tr("--ground and --no-ground contradict each other"));
    if (line.has("ground") || line.has("no-ground"))
        options.groundShadow = line.has("ground");
}

VideoOptions videoOf(const CommandLine& line, VideoFormat format)
{
    if (format == VideoFormat::Mp4 && line.has("transparent"))
        throw UsageError(tr("MP4 has no transparency; for --transparent, write a WebM or a GIF"));
    VideoOptions video;
    video.motion = line.has("turntable") ? VideoOptions::Motion::Turntable : VideoOptions::Motion::Animation;
    video.followsViewpoint = !line.has("frame");
    video.duration = numberOption(line, "duration", VideoOptions::minDuration, VideoOptions::maxDuration,
                                  tr("--duration must be a number of seconds, from %1 to %2")
                                      .arg(VideoOptions::minDuration)
                                      .arg(VideoOptions::maxDuration))
                         .value_or(video.duration);
    video.frameRate = numberOption(line, "fps", 1, maxFrameRate(format),
                                   tr("--fps must be from 1 to %1 for this format").arg(maxFrameRate(format)))
                          .value_or(video.frameRate);
    return video;
}

} // namespace

QList<QCommandLineOption> RenderOptions::declared()
{
    return {
        {{"o", "output"}, tr("The picture (.png) or the video (.mp4, .webm or .gif) to write."), "FILE"},
        {"out-dir", tr("Write DIR/STEM.png for each file, and continue if a file fails."), "DIR"},
        {"size", tr("The picture's size in pixels (default 1280x720)."), "WxH", "1280x720"},
        {"samples",
         tr("Samples per pixel (default 4); 1 turns anti-aliasing off. With --trace, paths per pixel (default %1).")
             .arg(defaultPaths),
         "N"},
        {"viewpoint", tr("Look from the viewpoint with this DEF name or description."), "NAME"},
        {"time",
         tr("Play the scene for this long before drawing it. Without this option, the values in the file are drawn."),
         "SECONDS"},
        environmentOption(),
        {"frame", tr("Move the camera so that the whole scene fits.")},
        {"texture-rule",
         tr("standard: before X3D 4, an RGB texture replaces the material's colour. multiply: a texture always "
            "multiplies the colour."),
         "RULE", "standard"},
        {"transparent", tr("Leave the background out.")},
        {"ground", tr("Cast a shadow on an unseen floor under the scene.")},
        {"no-ground", tr("Leave out the ground shadow that the scene asks for.")},
        {"exposure", tr("Brighten or darken the picture, in place of the scene's exposure."), "STOPS"},
        {"tone-map", tr("How highlights fade into white, in place of the scene's choice: none, neutral or aces."),
         "CURVE"},
        {"trace", tr("Path-trace the picture, with soft shadows, bounced light, reflection and refraction.")},
        {"seed", tr("Trace other paths, which give other noise (default 0)."), "N"},
        {"no-denoise", tr("Keep the noise of a traced picture.")},
        {"focus", tr("Give a traced picture depth of field, sharp at this distance or at this pixel."), "DISTANCE|X,Y"},
        {"blur",
         tr("The strength of the depth of field: a far point's width in percent of the picture (default %1).")
             .arg(DepthOfField().blur),
         "PERCENT"},
        {"turntable", tr("Make a video of one turn round the scene, and not of its animation.")},
        {"duration", tr("The video's length (default: the animation's longest cycle, or 6 for a turntable)."),
         "SECONDS"},
        {"fps", tr("The video's frames per second (default 30)."), "N"}};
}

RenderOptions RenderOptions::of(const CommandLine& line)
{
    RenderOptions options;
    options.picture.frame.size = sizeOf(line);
    options.picture.frame.hidesBackground = line.has("transparent");
    readQuality(line, options.picture);
    readDepthOfField(line, options);
    readSettings(line, options);
    if (line.value("texture-rule") == "multiply")
        options.rule = TextureRule::Multiply;
    else if (line.value("texture-rule") != "standard")
        throw UsageError(tr("--texture-rule must be standard or multiply"));
    constexpr double latest = 1e9;
    options.time = numberOption(line, "time", 0, latest, tr("--time must be a number of seconds, from 0 to 1e9"));

    options.outputs = outputsOf(line);
    if (const std::optional<VideoFormat> format = videoFormatOf(options.outputs.front())) {
        options.video = videoOf(line, *format);
        options.video->start = options.time.value_or(0);
    } else {
        refuseAnyOf(line, {"turntable", "duration", "fps"},
                    tr("--%1 applies only to a video; give -o a name that ends in .mp4, .webm or .gif"));
    }
    return options;
}

PictureOptions RenderOptions::pictureFor(const PictureSettings& stored) const
{
    PictureOptions options = picture;
    options.frame.tone = {exposure.value_or(stored.tone.exposure), curve.value_or(stored.tone.curve)};
    options.hasGroundShadow = groundShadow.value_or(stored.groundShadow);
    return options;
}

} // namespace patina
