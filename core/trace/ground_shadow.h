#pragma once

#include "core/base/progress.h"
#include "core/geometry/box.h"

#include <QImage>

namespace patina {

class TraceScene;

/// The shadow on the unseen floor as an image, for pictures that are not traced. It holds for every camera.
struct GroundShadow {
    Box area; ///< A level rectangle in the world. It is empty if the scene has no surfaces.
    /// The alpha of black, in Format_Alpha8. Its columns run towards +x, and its rows towards +z.
    QImage alpha;
};

enum class GroundQuality : std::uint8_t {
    Coarse, ///< It is quick enough to follow a drag.
    Fine,
    Finest, ///< For a baked shadow under a wide scene.
};

/// Throws Cancelled if `proceeds` says no.
GroundShadow groundShadowOf(const TraceScene& scene, GroundQuality quality, const Progress& proceeds = {});

} // namespace patina
