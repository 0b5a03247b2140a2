#include "core/publish/size/image_metadata.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include <QtEndian>

namespace patina {
namespace {

/// After its signature, a PNG is a list of chunks: a length, a name, the data and a checksum.
QByteArray barePng(const QByteArray& png)
{
    QByteArray bare = png.first(8);
    for (qsizetype at = 8; at + 12 <= png.size();) {
        const qsizetype length = qsizetype{12} + qFromBigEndian<quint32>(png.constData() + at);
        const std::string_view name = viewOf(png).substr(at + 4, 4);
        if (isAmong(name, "IHDR PLTE tRNS IDAT IEND"))
            bare += png.mid(at, length);
        if (name == "IEND")
            return bare;
        at += length;
    }
    return {};
}

/// Before its pixels, a JPEG is a list of segments: a marker, a length and the data.
QByteArray bareJpeg(const QByteArray& jpeg)
{
    constexpr uchar startOfScan = 0xDA;
    constexpr uchar jfif = 0xE0;
    constexpr uchar adobe = 0xEE; // It says how the channels are coded.
    QByteArray bare = jpeg.first(2);
    for (qsizetype at = 2; at + 4 <= jpeg.size() && jpeg[at] == '\xFF';) {
        const auto marker = static_cast<uchar>(jpeg[at + 1]);
        if (marker == startOfScan) {
            const qsizetype end = jpeg.indexOf("\xFF\xD9", at);
            return end < 0 ? QByteArray() : bare + jpeg.mid(at, end + 2 - at);
        }
        const qsizetype length = 2 + qFromBigEndian<quint16>(jpeg.constData() + at + 2);
        if (marker <= jfif || marker == adobe)
            bare += jpeg.mid(at, length);
        at += length;
    }
    return {};
}

} // namespace

QByteArray withoutMetadata(const QByteArray& image)
{
    if (image.startsWith("\x89PNG\r\n\x1A\n"))
        return barePng(image);
    if (image.startsWith("\xFF\xD8"))
        return bareJpeg(image);
    // Only WebP's extended layout has room for more than the pixels.
    return image.startsWith("RIFF") && image.mid(12, 4) != "VP8X" ? image : QByteArray();
}

} // namespace patina
