#include "core/publish/draft/scaled_images.h"

#include <QColorSpace>

namespace patina {
namespace {

QImage scaledInLinearLight(QImage colors, QSize size)
{
    colors.setColorSpace(QColorSpace::SRgb);
    colors.convertTo(QImage::Format_RGBX64);
    colors.convertToColorSpace(QColorSpace::SRgbLinear);
    colors = colors.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    colors.convertToColorSpace(QColorSpace::SRgb);
    colors.setColorSpace({});
    return colors;
}

} // namespace

/// Qt would premultiply, and so lose the colours under transparent pixels. Some materials read those.
QImage scaledPixelsOf(const Image& image, QSize size, bool isDecoded)
{
    const auto scaled = [&](const QImage& part) {
        return part.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    };
    QImage colors = image.pixels();
    colors.reinterpretAsFormat(QImage::Format_RGBX8888);
    colors.convertTo(QImage::Format_RGB888);
    colors = isDecoded && size != image.size ? scaledInLinearLight(colors, size) : scaled(colors);
    colors.convertTo(QImage::Format_RGBA8888);
    if (!image.isTranslucent)
        return colors.convertToFormat(image.hasColor() ? QImage::Format_RGB888 : QImage::Format_Grayscale8);
    QImage alpha = image.pixels().convertToFormat(QImage::Format_Alpha8);
    alpha.reinterpretAsFormat(QImage::Format_Grayscale8);
    alpha = scaled(alpha).convertToFormat(QImage::Format_Grayscale8);
    for (int y = 0; y < size.height(); ++y) {
        for (int x = 0; x < size.width(); ++x)
            colors.scanLine(y)[4 * x + 3] = alpha.constScanLine(y)[x];
    }
    return colors;
}

ImagePtr Mipmaps::levelOf(const ImagePtr& image, int level, bool isDecoded)
{
    const std::scoped_lock lock(m_making);
    ImagePtr& made = m_levels[{image, level, isDecoded}];
    if (!made) {
        const QSize size = (QSizeF(image->size) / std::exp2(level)).toSize().expandedTo({1, 1});
        made = imageOfPixels(scaledPixelsOf(*image, size, isDecoded).convertToFormat(QImage::Format_RGBA8888),
                             image->channels);
    }
    return made;
}

} // namespace patina
