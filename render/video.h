#pragma once

#include "core/geometry/box.h"
#include "render/offline_renderer.h"

#include <cstdint>

namespace patina {

class Player;

struct VideoOptions {
    /// A turntable takes the camera once round the upright axis through the middle of the scene, which stands still.
    enum class Motion : std::uint8_t { Animation, Turntable };

    static constexpr double minDuration = 0.01;
    static constexpr double maxDuration = 3600;
    static constexpr double defaultTurn = 6;

    Motion motion = Motion::Turntable;
    double duration = defaultTurn; ///< In seconds.
    double frameRate = 30;
    double start = 0; ///< The scene's time at an animation's first frame.
    bool followsViewpoint = false; ///< An animation is seen from the bound viewpoint, wherever that moves.

    /// The frame at `duration` itself is left out, so that a loop does not show its first frame twice.
    int frameCount() const;
};

/// Plays the scene up to a time, and lets its sensors notice a viewer at the bound viewpoint.
void playTo(DrawList& list, Player& player, double time, QSize size);

/// The box around all that an animation shows. It leaves the player at the animation's start.
Box boundsDuring(DrawList& list, Player& player, const VideoOptions& video, QSize size);

/// Renders the frames, and writes them in the format that the path's ending names. Returns notes on what that format
/// has changed. If it throws FileError, RenderError or Cancelled, the file is untouched.
Problems renderVideo(OfflineRenderer& renderer, Player& player, PictureOptions picture, const VideoOptions& video,
                     const QString& path, const Progress& proceeds = {});

} // namespace patina
