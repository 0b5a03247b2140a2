#include "core/assets/image.h"

#include "core/assets/hdr_image.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/scene/problem.h"

#include <QBuffer>
#include <QImageReader>

namespace patina {
namespace {

int channelsOf(const QImage& image, const QByteArray& bytes)
{
    // Qt widens a PNG of grey and alpha to RGBA, so its colour type is read from the header.
    constexpr qsizetype pngColorType = 25;
    const bool isPng = bytes.startsWith("\x89PNG") && bytes.size() > pngColorType;
    const bool isGreyPng = isPng && (bytes[pngColorType] & 2) == 0;
    // VRML97, 6.22: a palette of greys counts as a grey image.
    const bool isGrey = isGreyPng || image.format() == QImage::Format_Grayscale8 ||
                        image.format() == QImage::Format_Grayscale16 || (image.depth() <= 8 && image.allGray()) ||
                        (bytes.startsWith("GIF") && image.allGray());
    return (isGrey ? 1 : 3) + (image.hasAlphaChannel() ? 1 : 0);
}

} // namespace

ImagePtr imageOfPixels(QImage pixels, int channels, QByteArray file)
{
    Image image{std::move(pixels), channels, false, std::move(file)};
    const uchar* bytes = image.pixels.constBits();
    for (qsizetype i = 3; image.hasAlpha() && !image.isTranslucent && i < image.pixels.sizeInBytes(); i += 4)
        image.isTranslucent = bytes[i] != 255;
    return std::make_shared<const Image>(std::move(image));
}

ImagePtr decodeImage(QByteArray bytes, const QString& title)
{
    if (isHdrImage(bytes))
        throw FileError(title, {},
                        "browsers cannot read an HDR image; the Environment panel makes a sky and a light of it");
    QBuffer buffer(&bytes);
    // TGA has no mark at its start to be told by.
    QImageReader reader(&buffer, bytes.endsWith(QByteArrayView("TRUEVISION-XFILE.\0", 18)) ? "tga" : "");
    QImageReader::setAllocationLimit(limits::imageSide / 1024 * limits::imageSide / 1024 * 4);
    if (const QSize size = reader.size(); std::max(size.width(), size.height()) > limits::imageSide) {
        throw FileError(title, {},
                        concat("the image is ", size.width(), " by ", size.height(), " pixels, over the limit of ",
                               limits::imageSide, " a side"));
    }
    const QImage image = reader.read();
    if (image.isNull())
        throw FileError(title, {},
                        reader.error() == QImageReader::UnsupportedFormatError ? "it is not an image of a known format"
                                                                               : "the image is damaged");
    return imageOfPixels(image.convertToFormat(QImage::Format_RGBA8888), channelsOf(image, bytes), bytes);
}

ImagePtr pixelImage(const Value& image)
{
    const Value::Integers& numbers = image.integers();
    if (numbers.size() < 4 || numbers[2] < 1 || std::max(numbers[0], numbers[1]) > limits::imageSide ||
        std::ssize(numbers) != 3 + std::ptrdiff_t{numbers[0]} * numbers[1])
        return nullptr;
    const int channels = numbers[2];
    QImage pixels(numbers[0], numbers[1], QImage::Format_RGBA8888);
    auto next = numbers.begin() + 3;
    for (int y = pixels.height() - 1; y >= 0; --y) {
        uchar* out = pixels.scanLine(y);
        for (int x = 0; x < pixels.width(); ++x) {
            const auto pixel = static_cast<std::uint32_t>(*next++);
            const std::uint32_t color = channels % 2 == 0 ? pixel >> 8 : pixel;
            for (int c = 2; c >= 0; --c)
                *out++ = static_cast<uchar>(channels < 3 ? color : color >> (8 * c));
            *out++ = static_cast<uchar>(channels % 2 == 0 ? pixel : 255);
        }
    }
    return imageOfPixels(std::move(pixels), channels);
}

Value imageValue(const Image& image)
{
    Value::Integers numbers{image.pixels.width(), image.pixels.height(), image.channels};
    for (int y = image.pixels.height() - 1; y >= 0; --y) {
        for (int x = 0; x < image.pixels.width(); ++x) {
            const QRgb rgba = image.pixels.pixel(x, y);
            const std::uint32_t color = rgba & (image.hasColor() ? 0xFFFFFF : 0xFF);
            numbers.push_back(static_cast<std::int32_t>(image.hasAlpha() ? color << 8 | rgba >> 24 : color));
        }
    }
    return Value(std::move(numbers));
}

QByteArray pngOf(const Image& image)
{
    QByteArray png;
    QBuffer buffer(&png);
    image.pixels.convertToFormat(image.hasAlpha() ? QImage::Format_RGBA8888 : QImage::Format_RGB888)
        .save(&buffer, "PNG");
    return png;
}

} // namespace patina
