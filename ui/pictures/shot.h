#pragma once

#include "render/video.h"

#include <QSize>

#include <optional>

namespace patina {

struct PreparedScene;

/// All that an export and its previews need beside the scene. Its functions run in a RenderSession's job.
struct Shot {
    PictureOptions picture;
    std::optional<VideoOptions> video;
    std::optional<double> time; ///< Where the workspace's player stands. Nothing if it is stopped.

    /// Returns the same framing at a size that is no larger.
    Shot reducedTo(QSize size) const;

    /// Renders the picture, or a video's first frame.
    QImage render(PreparedScene& scene, OfflineRenderer& renderer, const Progress& proceeds) const;
    /// The distance of the shape at a point of that picture, whose coordinates run from 0 to 1.
    std::optional<float> distanceAt(PreparedScene& scene, glm::vec2 point) const;
    /// Renders and writes the picture or the video, and returns notes for the user.
    Problems write(PreparedScene& scene, OfflineRenderer& renderer, const QString& path,
                   const Progress& proceeds) const;

private:
    /// Brings the scene to the moment of the first frame, and returns that frame's options.
    PictureOptions pose(PreparedScene& scene) const;
};

} // namespace patina
