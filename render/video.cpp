#include "render/video.h"

#include "core/assets/video_writer.h"
#include "core/base/translation.h"
#include "core/play/player.h"
#include "core/trace/ground.h"
#include "render/batching/draw_list.h"
#include "render/picking/sensors.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace patina {
namespace {

/// Seen from above, the scene seems to turn anticlockwise, so its front moves to the right.
Camera turnedAround(Camera camera, glm::vec3 center, double turns)
{
    const glm::dmat4 turn =
        glm::rotate(glm::translate(glm::dmat4(1), glm::dvec3(center)), -2 * std::numbers::pi * turns, {0, 1, 0});
    camera.toWorld = glm::translate(turn, -glm::dvec3(center)) * glm::dmat4(camera.toWorld);
    return camera;
}

/// Says what a format does to a transparent frame. Empty if it keeps the frame as it is.
std::string lossOfTransparency(VideoFormat format, const PictureOptions& picture)
{
    if (format == VideoFormat::Mp4)
        return trMessage("MP4 has no transparency, so the background is white; WebM keeps it");
    if (format == VideoFormat::Gif && picture.hasGroundShadow)
        return trMessage("a GIF's pixels cannot be partly transparent, so most of the ground shadow is lost; WebM "
                         "keeps it");
    return {};
}

/// Calls `look` at moments that are spread over an animation, and then goes back to its start.
void lookThroughAnimation(DrawList& list, Player& player, const VideoOptions& video, QSize size,
                          const std::function<void()>& look)
{
    constexpr int maxLooks = 120;
    const int looks = std::min(video.frameCount(), maxLooks);
    for (int index = 0; index < looks; ++index) {
        playTo(list, player, video.start + video.duration * index / looks, size);
        look();
    }
    playTo(list, player, video.start, size);
}

/// The floor must stay where it is, or it would rise with a ball that bounces.
std::optional<double> lowestPointDuring(DrawList& list, Player& player, const VideoOptions& video, const Frame& frame,
                                        const Progress& proceeds)
{
    std::optional<double> lowest;
    lookThroughAnimation(list, player, video, frame.size, [&] {
        reportProgress(proceeds, 0);
        if (lowest && list.bounds().low.y >= *lowest)
            return;
        if (const SceneSnapshot snapshot = snapshotOf(list.scene(), frame.camera); !snapshot.items.empty()) {
            const double now = snapshot.origin.y + lowestPointOf(snapshot);
            lowest = std::min(now, lowest.value_or(now));
        }
    });
    return lowest;
}

} // namespace

int VideoOptions::frameCount() const
{
    return std::max(static_cast<int>(std::lround(duration * frameRate)), 1);
}

void playTo(DrawList& list, Player& player, double time, QSize size)
{
    const auto step = [&](double to) {
        player.seek(to);
        senseViewer(list, player, list.bindings().boundCamera(),
                    static_cast<float>(size.width()) / static_cast<float>(size.height()));
    };
    // A sensor may start a timer as soon as the scene has loaded.
    if (player.state() == Player::State::Stopped || time < player.time())
        step(0);
    step(time);
}

Box boundsDuring(DrawList& list, Player& player, const VideoOptions& video, QSize size)
{
    Box bounds;
    lookThroughAnimation(list, player, video, size, [&] { bounds.add(list.bounds()); });
    return bounds;
}

Problems renderVideo(OfflineRenderer& renderer, Player& player, PictureOptions picture, const VideoOptions& video,
                     const QString& path, const Progress& proceeds)
{
    VideoWriter writer(path, video.frameRate);
    Problems notes;
    const auto note = [&](const std::string& text) {
        if (!text.empty())
            notes.emplace_back(Severity::Note, ProblemCode::LostInExport, text, ProblemPlace{path});
    };
    Frame& frame = picture.frame;
    if (const QSize fitted = sizeForVideo(writer.format(), frame.size); fitted != frame.size) {
        note(trMessage("MP4 needs even sides, so the video has %1 by %2 pixels", fitted.width(), fitted.height()));
        frame.size = fitted;
    }

    DrawList& list = renderer.list();
    if (picture.hasGroundShadow && video.motion == VideoOptions::Motion::Animation)
        picture.groundLevel = lowestPointDuring(list, player, video, frame, proceeds);
    const Camera chosen = frame.camera;
    const Box bounds = list.bounds();
    const int count = video.frameCount();
    for (int index = 0; index < count; ++index) {
        if (video.motion == VideoOptions::Motion::Turntable) {
            frame.camera = turnedAround(chosen, bounds.isEmpty() ? glm::vec3(0) : bounds.center(), 1.0 * index / count);
        } else {
            playTo(list, player, video.start + index / video.frameRate, frame.size);
            frame.camera = video.followsViewpoint ? list.bindings().boundCamera() : chosen;
        }
        // The focus is found once, or it would jump whenever an edge crosses the middle of the picture.
        if (index == 0 && picture.depthOfField && !picture.depthOfField->distance)
            picture.depthOfField->distance = automaticFocusDistance(list, frame);
        const Progress upTo = partOf(proceeds, static_cast<float>(index) / static_cast<float>(count),
                                     static_cast<float>(index + 1) / static_cast<float>(count));
        const QImage image = renderer.render(picture, upTo);
        if (index == 0 && image.hasAlphaChannel())
            note(lossOfTransparency(writer.format(), picture));
        writer.add(image, partOf(upTo, 1, 1));
    }
    writer.finish(partOf(proceeds, 1, 1));
    return notes;
}

} // namespace patina
