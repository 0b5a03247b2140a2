#pragma once

#include "app/command_line.h"
#include "core/evaluate/flatten.h"
#include "core/evaluate/picture_settings.h"
#include "render/video.h"

#include <optional>

namespace patina {

/// What the options of `patina render` ask for.
struct RenderOptions {
    QStringList outputs; ///< A path for each scene.
    PictureOptions picture; ///< It lacks what depends on the scene, such as the camera.
    TextureRule rule = TextureRule::Standard;
    std::optional<double> time; ///< If empty, the values in the file are drawn.
    std::optional<glm::vec2> focusPoint; ///< In pixels from the top left.
    std::optional<VideoOptions> video; ///< Without --duration, an animation's duration is not known yet.

    // Each of these replaces the scene's own setting.
    std::optional<float> exposure;
    std::optional<ToneMapping::Curve> curve;
    std::optional<bool> groundShadow;

    static QList<QCommandLineOption> declared();
    /// Throws UsageError.
    static RenderOptions of(const CommandLine& line);

    /// The picture's options for a scene that has these settings.
    PictureOptions pictureFor(const PictureSettings& stored) const;
};

} // namespace patina
