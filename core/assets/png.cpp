#include "core/assets/png.h"

#include <QBuffer>
#include <QImage>

namespace patina {

QByteArray pngBytesOf(const QImage& pixels, PngCompression compression)
{
    // For PNG, Qt's higher quality means less compression, and -1 is its default.
    const int quality = compression == PngCompression::Light ? 80 : -1;
    QByteArray png;
    QBuffer buffer(&png);
    return pixels.save(&buffer, "PNG", quality) ? png : QByteArray();
}

} // namespace patina
