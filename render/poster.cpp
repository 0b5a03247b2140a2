#include "render/poster.h"

#include "core/evaluate/picture_settings.h"
#include "render/batching/draw_list.h"

namespace patina {

QImage renderPoster(OfflineRenderer& renderer, const Camera& camera, QSize size, const Progress& proceeds)
{
    const PictureSettings settings = pictureSettingsOf(renderer.list().scene().document().scene());
    const PictureOptions options{.frame = {.camera = camera, .size = size, .tone = settings.tone},
                                 .hasGroundShadow = settings.groundShadow,
                                 .samples = antialiasingFor(size)};
    return renderer.render(options, proceeds);
}

} // namespace patina
