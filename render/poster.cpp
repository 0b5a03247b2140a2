#include "render/poster.h"

namespace patina {

QImage renderPoster(OfflineRenderer& renderer, const Camera& camera, const PictureSettings& settings,
                    const Progress& proceeds)
{
    const PictureOptions options{.frame = {.camera = camera, .size = posterSize, .tone = settings.tone},
                                 .hasGroundShadow = settings.groundShadow,
                                 .samples = antialiasingFor(posterSize)};
    return renderer.render(options, proceeds);
}

} // namespace patina
