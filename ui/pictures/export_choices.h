#pragma once

#include "core/assets/video_writer.h"
#include "render/video.h"

#include <cstdint>

namespace patina {

/// What the user has chosen in an export dialog. Pictures and videos each remember their own choices.
struct ExportChoices {
    enum class Kind : std::uint8_t { Picture, Video };
    /// The two sizes that follow the viewport, or the size that is given in pixels.
    enum class Sizing : std::uint8_t { ViewportShape, ViewportSize, Fixed };
    /// All but Quick are traced.
    enum class Quality : std::uint8_t { Quick, Draft, Good, Best };

    Kind kind = Kind::Picture;
    Sizing sizing = Sizing::ViewportShape;
    QSize size{1280, 720};
    Quality quality = Quality::Good;
    bool isTransparent = false;
    bool hasGroundShadow = false; ///< It is not remembered, because the scene has its own setting.
    bool hasDepthOfField = false; ///< It is not remembered, because its focus belongs to one view.
    DepthOfField lens; ///< Only its blur is remembered.
    VideoOptions video; ///< Its duration is remembered only for a turntable.
    VideoFormat format = VideoFormat::Mp4;

    // These two describe the scene.
    bool hasAnimation = true; ///< Without one the turntable is no choice, and so is not remembered.
    bool hasBackground = true;

    static ExportChoices stored(Kind kind);
    void store() const;

    bool isTraced() const { return quality != Quality::Quick; }
    bool canBeTransparent() const { return kind == Kind::Picture || format != VideoFormat::Mp4; }
    /// The ending of the file's name, without its dot.
    QString suffix() const;
    /// The size of the result, for a viewport of this many device pixels.
    QSize sizeFor(QSize viewport) const;
    /// The options for a picture of the viewport's frame.
    PictureOptions optionsFor(const Frame& viewport) const;
};

/// Paths for each pixel, or samples of anti-aliasing.
int samplesFor(ExportChoices::Quality quality);

} // namespace patina
