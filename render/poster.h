#pragma once

#include "core/evaluate/picture_settings.h"
#include "render/offline_renderer.h"

namespace patina {

inline constexpr QSize posterSize(960, 600);

/// Draws the picture that a published page shows while it loads. Throws RenderError or Cancelled.
QImage renderPoster(OfflineRenderer& renderer, const Camera& camera, const PictureSettings& settings,
                    const Progress& proceeds = {});

} // namespace patina
