#pragma once

#include "core/schema/value.h"

#include <QImage>

#include <atomic>
#include <mutex>

namespace patina {

class Image {
public:
    /// The pixels are RGBA8888, not premultiplied, top row first.
    Image(QImage pixels, int channelCount, QByteArray encoded);

    const QSize size;
    /// 1 to 4, as the file has them: grey or RGB, then alpha. VRML97's colour tables depend on it.
    const int channels;
    const bool isTranslucent; ///< Some pixel's alpha is below 1.
    const QByteArray file; ///< What it was decoded from, if anything, so that an export need not encode it again.

    bool hasColor() const { return channels >= 3; }
    bool hasAlpha() const { return channels % 2 == 0; }
    const QImage& pixels() const;
    /// Returns the pixels, and frees the image's own copy if it can decode them again. No other thread may be using the
    /// image.
    QImage takePixels() const;

private:
    mutable QImage m_pixels;
    mutable std::atomic<bool> m_isTaken = false;
    mutable std::mutex m_decoding;
};

using ImagePtr = std::shared_ptr<const Image>;

/// Whether some pixel of an RGBA8888 picture has an alpha below 1.
bool hasTranslucentPixel(const QImage& pixels);
/// `pixels` is RGBA8888.
ImagePtr imageOfPixels(QImage pixels, int channels, QByteArray file = {});
/// Returns an opaque image of one pixel, in the mean colour of another.
ImagePtr meanImageOf(const Image& image);
/// Throws a FileError that names `title` if the size is over the limit.
void checkImageSize(QSize size, const QString& title);
/// Whether the bytes are in a format that decodeImage reads, and hold only one picture.
bool isStillImage(QByteArray bytes);
/// Detects the format from the content. Throws a FileError that names `title`.
ImagePtr decodeImage(QByteArray bytes, const QString& title);

/// The picture in an SFImage; null for an empty one.
ImagePtr pixelImage(const Value& image);

/// The SFImage of a picture.
Value imageValue(const Image& image);

QByteArray pngOf(const Image& image);

} // namespace patina
