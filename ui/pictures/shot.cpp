#include "ui/pictures/shot.h"

#include "core/base/file_batch.h"
#include "core/base/files.h"
#include "core/edit/url_fields.h"
#include "render/picking/sensors.h"
#include "render/prepared_scene.h"

#include <algorithm>

namespace patina {

Shot Shot::reducedTo(QSize size) const
{
    Shot reduced = *this;
    Frame& frame = reduced.picture.frame;
    frame.size = size.boundedTo(frame.size).expandedTo({1, 1});
    const float scale = static_cast<float>(frame.size.height()) / static_cast<float>(picture.frame.size.height());
    frame.pixelScale = std::max(frame.pixelScale * scale, 1.F);
    return reduced;
}

PictureOptions Shot::pose(PreparedScene& scene) const
{
    PictureOptions options = picture;
    Frame& frame = options.frame;
    Player& player = scene.player;
    if (video && video->motion == VideoOptions::Motion::Animation) {
        playTo(scene.list, player, video->start, frame.size);
        if (video->followsViewpoint)
            frame.camera = scene.list.bindings().boundCamera();
    } else if (time) {
        player.seek(*time);
        // A sensor may move shapes with the camera, as for a head-up display.
        senseViewer(scene.list, player, frame.camera,
                    static_cast<float>(frame.size.width()) / static_cast<float>(frame.size.height()));
    } else if (player.state() != Player::State::Stopped) {
        player.stop();
    }
    return options;
}

QImage Shot::render(PreparedScene& scene, OfflineRenderer& renderer, const Progress& proceeds) const
{
    return renderer.render(pose(scene), proceeds);
}

std::optional<float> Shot::distanceAt(PreparedScene& scene, glm::vec2 point) const
{
    const Frame frame = pose(scene).frame;
    return focusDistanceAt(scene.list, frame, point * glm::vec2(frame.size.width(), frame.size.height()));
}

Problems Shot::write(PreparedScene& scene, OfflineRenderer& renderer, const QString& path,
                     const Progress& proceeds) const
{
    protectInputs(*scene.document, path);
    if (video)
        return renderVideo(renderer, scene.player, pose(scene), *video, path, proceeds);
    requireWritable(path);
    const QByteArray png = encodePng(render(scene, renderer, proceeds), path);
    reportProgress(proceeds, 1);
    writeBytes(path, png);
    return {};
}

} // namespace patina
