#include "core/publish/passes/passes.h"

#include "core/assets/png.h"
#include "core/edit/material/texture_edits.h"
#include "core/publish/draft/made_nodes.h"

namespace patina {

void enlargePixelArt(Draft& draft)
{
    constexpr int leastSide = 256;
    for (const NodePtr& shape : draft.nodes(NodeRole::Shape)) {
        Node* texture = shape->child("appearance") ? shape->child("appearance")->child("texture") : nullptr;
        if (!texture || !(texture->is(TextureKind::Image) || texture->is(TextureKind::Pixels)) ||
            draft.isWired(*texture))
            continue;
        const ResolvedAppearance look = draft.lookOf(*shape);
        if (look.stages.size() != 1 || look.stages.front().texture.sampling.smoothWhenEnlarged)
            continue;
        const Image& image = *look.stages.front().texture.images.front();
        const int factor = leastSide / std::max(image.size.width(), image.size.height());
        // VRML97's colours depend on the number of channels, and Qt writes no PNG with two.
        if (factor < 2 || image.size == QSize(1, 1) || image.channels == 2)
            continue;
        const QImage::Format format = image.hasAlpha()   ? QImage::Format_RGBA8888
                                      : image.hasColor() ? QImage::Format_RGB888
                                                         : QImage::Format_Grayscale8;
        const QByteArray png = pngBytesOf(image.pixels().convertToFormat(format).scaled(image.size * factor));
        replaceInPlace(*texture, *textureLike(*texture, Value::ofString(dataUrlOf(png))));
    }
}

} // namespace patina
