#pragma once

#include "render/offline_renderer.h"

namespace patina {

/// Draws a scene as it is published: from a camera, with the scene's own lights, tone and ground shadow. The usual size
/// is that of a page's poster. Throws RenderError or Cancelled.
QImage renderPoster(OfflineRenderer& renderer, const Camera& camera, QSize size = {960, 600},
                    const Progress& proceeds = {});

} // namespace patina
