#pragma once

#include "core/base/progress.h"
#include "core/scene/problem.h"
#include "render/passes/frame.h"

#include <QImage>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

namespace patina {

class DrawList;
class PictureMaker;
class TraceScene;

struct DepthOfField {
    static constexpr double minBlur = 0.1;
    static constexpr double maxBlur = 20;

    /// How far ahead of the camera the picture is sharp. Without it, the middle of the picture is in focus.
    std::optional<float> distance;
    /// How wide a far point becomes, in percent of the picture's shorter side. So it suits a scene of any scale.
    double blur = 5;
};

struct PictureOptions {
    static constexpr int maxSide = 16384; ///< What every OpenGL of the last fifteen years can draw.

    Frame frame; ///< The camera, the size, the tone, and whether the background is left out.
    bool hasGroundShadow = false;
    bool isTraced = false;
    int samples = 4; ///< For each pixel: paths if it is traced, and otherwise the samples of anti-aliasing.
    std::optional<double> groundLevel = {}; ///< In the world. Without it, the floor is under the lowest point.
    // The following apply only to a traced picture.
    bool denoises = true;
    std::uint32_t seed = 0;
    std::optional<DepthOfField> depthOfField = {};
};

/// Makes finished pictures of a scene, rasterised or traced, for files and their previews. Use it on the scene's
/// thread.
class OfflineRenderer {
public:
    /// `rasteriser` is called only if a picture needs OpenGL.
    OfflineRenderer(DrawList& list, std::function<PictureMaker&()> rasteriser);

    DrawList& list() const { return m_list; }
    /// A renderer of another scene, with the same rasteriser.
    OfflineRenderer forList(DrawList& list) const { return {list, m_rasteriser}; }

    /// The picture has alpha only if its background is transparent. Throws RenderError or Cancelled.
    QImage render(const PictureOptions& options, const Progress& proceeds = {});
    /// The scene's shaders that the last picture could not use.
    const Problems& problems() const { return m_problems; }

private:
    void takeSnapshot(const PictureOptions& options);
    std::shared_ptr<const GroundShadow> groundShadowFor(const PictureOptions& options, const Progress& proceeds);
    QImage trace(const PictureOptions& options, const Progress& proceeds);
    QImage rasterise(const Frame& frame, int samples);

    DrawList& m_list;
    std::function<PictureMaker&()> m_rasteriser;
    Problems m_problems;
    std::shared_ptr<const TraceScene> m_traceScene; ///< The last snapshot, whose hierarchy the next one may reuse.
    // Unless the light turns with the camera, a turntable of untraced pictures needs only one ground shadow.
    std::shared_ptr<const GroundShadow> m_groundShadow;
    std::shared_ptr<const TraceScene> m_shadowedScene;
    std::weak_ptr<const void> m_shadowedRevision;
    std::pair<Lighting, std::optional<double>> m_shadowedLightingAndLevel;
};

/// The samples for each pixel that suit an untraced picture of a size.
int antialiasingFor(QSize size);

/// How far ahead of the camera the shape at a point of the picture is. The point is in pixels from the top left.
std::optional<float> focusDistanceAt(DrawList& list, const Frame& frame, glm::vec2 point);
/// The distance of the shape in the middle of the picture, or else of the middle of the scene.
float automaticFocusDistance(DrawList& list, const Frame& frame);

/// Throws FileError, which names `path`.
QByteArray encodePng(const QImage& picture, const QString& path);

} // namespace patina
