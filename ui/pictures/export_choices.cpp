#include "ui/pictures/export_choices.h"

#include <QSettings>

#include <algorithm>
#include <array>

namespace patina {
namespace {

const char* settingsGroupOf(ExportChoices::Kind kind)
{
    return kind == ExportChoices::Kind::Picture ? "exportPicture" : "exportVideo";
}

/// Calls `visit(key, member, lowest, highest)` for each choice that is remembered. The keys and the order of the
/// enumerations are in users' settings, so they never change.
template <typename Visit> void forEachStored(ExportChoices& choices, Visit visit)
{
    using Choices = ExportChoices;
    visit("sizing", choices.sizing, Choices::Sizing::ViewportShape, Choices::Sizing::Fixed);
    visit("width", choices.size.rwidth(), 1, PictureOptions::maxSide);
    visit("height", choices.size.rheight(), 1, PictureOptions::maxSide);
    visit("quality", choices.quality, Choices::Quality::Quick, Choices::Quality::Best);
    visit("transparent", choices.isTransparent, false, true);
    visit("blur", choices.lens.blur, DepthOfField::minBlur, DepthOfField::maxBlur);
    if (choices.kind == Choices::Kind::Picture)
        return;
    visit("format", choices.format, VideoFormat::Mp4, VideoFormat::Gif);
    visit("frameRate", choices.video.frameRate, 1.0, 1.0 * maxFrameRate(choices.format));
    if (choices.hasAnimation)
        visit("motion", choices.video.motion, VideoOptions::Motion::Animation, VideoOptions::Motion::Turntable);
}

constexpr auto turnDurationKey = "turnDuration";

} // namespace

ExportChoices ExportChoices::stored(Kind kind)
{
    ExportChoices choices;
    choices.kind = kind;
    if (kind == Kind::Video) {
        // A traced video takes as long as hundreds of pictures.
        choices.quality = Quality::Quick;
        choices.sizing = Sizing::Fixed;
        choices.video.motion = VideoOptions::Motion::Animation;
    }
    QSettings settings;
    settings.beginGroup(settingsGroupOf(kind));
    const auto read = [&]<typename Choice>(const char* key, Choice& choice, Choice lowest, Choice highest) {
        bool isNumber = false;
        const double number = settings.value(key).toDouble(&isNumber);
        if (isNumber && number >= static_cast<double>(lowest) && number <= static_cast<double>(highest))
            choice = static_cast<Choice>(number);
    };
    forEachStored(choices, read);
    read(turnDurationKey, choices.video.duration, VideoOptions::minDuration, VideoOptions::maxDuration);
    return choices;
}

void ExportChoices::store() const
{
    QSettings settings;
    settings.beginGroup(settingsGroupOf(kind));
    ExportChoices copy = *this;
    forEachStored(copy, [&](const char* key, auto choice, auto /*lowest*/, auto /*highest*/) {
        settings.setValue(key, static_cast<double>(choice));
    });
    if (kind == Kind::Video && video.motion == VideoOptions::Motion::Turntable)
        settings.setValue(turnDurationKey, video.duration);
}

QString ExportChoices::suffix() const
{
    return kind == Kind::Picture ? "png" : suffixOf(format);
}

QSize ExportChoices::sizeFor(QSize viewport) const
{
    constexpr int longSide = 1600;
    const QSize wanted = sizing == Sizing::Fixed          ? size
                         : sizing == Sizing::ViewportSize ? viewport
                                                          : viewport.scaled(longSide, longSide, Qt::KeepAspectRatio);
    const QSize least = wanted.expandedTo({1, 1});
    return kind == Kind::Video && sizing != Sizing::Fixed ? sizeForVideo(format, least) : least;
}

PictureOptions ExportChoices::optionsFor(const Frame& viewport) const
{
    PictureOptions options{viewport, hasGroundShadow, isTraced(), samplesFor(quality)};
    Frame& frame = options.frame;
    frame.size = sizeFor(viewport.size);
    // Lines and points are scaled with the picture.
    frame.pixelScale = std::max(viewport.pixelScale * static_cast<float>(frame.size.height()) /
                                    static_cast<float>(viewport.size.height()),
                                1.F);
    frame.hidesBackground = isTransparent && canBeTransparent();
    frame.wireframe = frame.wireframe && !isTraced();
    if (!isTraced())
        options.samples = antialiasingFor(frame.size);
    if (isTraced() && hasDepthOfField)
        options.depthOfField = lens;
    return options;
}

int samplesFor(ExportChoices::Quality quality)
{
    constexpr std::array samples{4, 16, 64, 512};
    return samples.at(static_cast<std::size_t>(quality));
}

} // namespace patina
