#include "core/assets/image.h"

#include "core/assets/hdr_image.h"
#include "core/assets/png.h"
#include "core/assets/tga_image.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/problem.h"

#include <QBuffer>
#include <QImageReader>
#include <QMimeDatabase>

#include <glm/glm.hpp>

#include <array>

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

std::string unreadFormatOf(const QByteArray& bytes)
{
    struct Signature {
        qsizetype offset;
        const char* mark;
        const char* name;
    };
    constexpr std::array<Signature, 13> signatures{{{0, "DDS ", "DDS"},
                                                    {0, "\xABKTX 11", "KTX"},
                                                    {0, "\xABKTX 20", "KTX 2"},
                                                    {0, "\x01\xDA", "SGI RGB"},
                                                    {0, "8BPS", "Photoshop"},
                                                    {0, "NRRD0", "NRRD"},
                                                    {0, "\xFF\x0A", "JPEG XL"},
                                                    {4, "JXL ", "JPEG XL"},
                                                    {4, "jP  ", "JPEG 2000"},
                                                    {4, "ftypavi", "AVIF"},
                                                    {4, "ftyphei", "HEIC"},
                                                    {4, "ftypmif1", "HEIF"},
                                                    {128, "DICM", "DICOM"}}};
    for (const auto& [offset, mark, name] : signatures) {
        if (bytes.mid(offset, 16).startsWith(mark))
            return trMessage("Patina does not read %1 images; save it as PNG or JPEG", name);
    }
    if (bytes.startsWith("version https://git-lfs"))
        return trMessage("the file is only a Git LFS pointer, and not the image itself");
    const QMimeType type = QMimeDatabase().mimeTypeForData(bytes);
    return type.isDefault() ? trMessage("it is not an image of a known format")
                            : trMessage("it is not an image of a known format; its type is %1", type.name());
}

} // namespace

ImagePtr meanImageOf(const Image& image)
{
    const QImage& pixels = image.pixels();
    // The steps are odd, so that they do not keep in step with a pattern.
    const int step = std::max(pixels.width(), pixels.height()) / 128 * 2 + 1;
    glm::dvec4 sum(0);
    for (int y = 0; y < pixels.height(); y += step) {
        for (int x = 0; x < pixels.width(); x += step) {
            const uchar* texel = pixels.constScanLine(y) + 4 * x;
            sum += glm::dvec4(texel[0], texel[1], texel[2], 1);
        }
    }
    const glm::ivec3 color = glm::round(glm::dvec3(sum) / sum.w);
    QImage mean(1, 1, QImage::Format_RGBA8888);
    mean.fill(QColor(color.r, color.g, color.b));
    return imageOfPixels(mean, image.channels);
}

bool hasTranslucentPixel(const QImage& pixels)
{
    const uchar* bytes = pixels.constBits();
    for (qsizetype i = 3, end = pixels.sizeInBytes(); i < end; i += 4) {
        if (bytes[i] != 255)
            return true;
    }
    return false;
}

Image::Image(QImage pixels, int channelCount, QByteArray encoded)
    : size(pixels.size()), channels(channelCount), isTranslucent(hasAlpha() && hasTranslucentPixel(pixels)),
      file(std::move(encoded)), m_pixels(std::move(pixels))
{
}

const QImage& Image::pixels() const
{
    if (m_isTaken) {
        const std::scoped_lock lock(m_decoding);
        if (m_isTaken)
            m_pixels = decodeImage(file, {})->pixels();
        m_isTaken = false;
    }
    return m_pixels;
}

QImage Image::takePixels() const
{
    if (pixels().isNull() || file.isEmpty())
        return m_pixels;
    m_isTaken = true;
    return std::exchange(m_pixels, {});
}

ImagePtr imageOfPixels(QImage pixels, int channels, QByteArray file)
{
    return std::make_shared<const Image>(std::move(pixels), channels, std::move(file));
}

void checkImageSize(QSize size, const QString& title)
{
    if (std::max(size.width(), size.height()) > limits::imageSide) {
        throw FileError(title, {},
                        trMessage("the image is %1 by %2 pixels, over the limit of %3 a side", size.width(),
                                  size.height(), limits::imageSide));
    }
}

bool isStillImage(QByteArray bytes)
{
    if (isTga(bytes))
        return true;
    QBuffer buffer(&bytes);
    const QImageReader reader(&buffer);
    // Qt reads only the first picture of an animated PNG.
    const bool isAnimatedPng = bytes.startsWith("\x89PNG") && bytes.left(bytes.indexOf("IDAT")).contains("acTL");
    return reader.canRead() && reader.format() != "gif" && !isAnimatedPng;
}

ImagePtr decodeImage(QByteArray bytes, const QString& title)
{
    if (isHdrImage(bytes))
        throw FileError(
            title, {},
            trMessage(
                "browsers cannot read an HDR image; use the Environment panel to make a sky and a light from it"));
    if (isTga(bytes))
        return decodeTga(bytes, title);
    QBuffer buffer(&bytes);
    QImageReader reader(&buffer);
    reader.setAutoTransform(true);
    // The limit is set only once, because other threads read it.
    [[maybe_unused]] static const bool hasLimit = [] {
        QImageReader::setAllocationLimit(limits::imageSide / 1024 * limits::imageSide / 1024 * 4);
        return true;
    }();
    checkImageSize(reader.size(), title);
    const bool isTurned = reader.transformation() != QImageIOHandler::TransformationNone;
    QImage image = reader.read();
    if (image.isNull())
        throw FileError(title, {},
                        reader.error() == QImageReader::UnsupportedFormatError ? unreadFormatOf(bytes)
                                                                               : trMessage("the image is damaged"));
    const int channels = channelsOf(image, bytes);
    image.convertTo(QImage::Format_RGBA8888);
    // Readers of glTF and OBJ do not turn a photograph, so an export must encode the turned pixels.
    return imageOfPixels(std::move(image), channels, isTurned ? QByteArray() : bytes);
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
    Value::Integers numbers{image.size.width(), image.size.height(), image.channels};
    for (int y = image.size.height() - 1; y >= 0; --y) {
        for (int x = 0; x < image.size.width(); ++x) {
            const QRgb rgba = image.pixels().pixel(x, y);
            const std::uint32_t color = rgba & (image.hasColor() ? 0xFFFFFF : 0xFF);
            numbers.push_back(static_cast<std::int32_t>(image.hasAlpha() ? color << 8 | rgba >> 24 : color));
        }
    }
    return Value(std::move(numbers));
}

QByteArray pngOf(const Image& image)
{
    return pngBytesOf(
        image.pixels().convertToFormat(image.hasAlpha() ? QImage::Format_RGBA8888 : QImage::Format_RGB888));
}

} // namespace patina
