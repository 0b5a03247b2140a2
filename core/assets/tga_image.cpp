#include "core/assets/tga_image.h"

#include "core/base/file_error.h"
#include "core/base/translation.h"

#include <QtEndian>
#include <stb/stb_image.h>

#include <algorithm>
#include <span>

namespace patina {
namespace {

/// The 18 bytes that start the file.
struct TgaHeader {
    static constexpr qsizetype length = 18;

    explicit TgaHeader(const QByteArray& bytes) : data(reinterpret_cast<const uchar*>(bytes.constData())) {}

    int word(int at) const { return qFromLittleEndian<quint16>(data + at); }
    bool hasPalette() const { return data[1] == 1; }
    int kind() const { return data[2] & ~8; } ///< 1 for a palette, 2 for colours, 3 for grey.
    bool isPacked() const { return (data[2] & 8) != 0; }
    QSize size() const { return {word(12), word(14)}; }
    int pixelBytes() const { return (data[16] + 7) / 8; }
    bool runsLeftwards() const { return (data[17] & 0x10) != 0; }
    qsizetype paletteStart() const { return length + data[0]; }
    qsizetype paletteBytes() const { return hasPalette() ? word(5) * ((data[7] + 7) / 8) : 0; }

    const uchar* data;
};

/// stb_image reads zeros past the end, and would make a large picture of a short file.
bool hasAllPixels(const QByteArray& bytes, const TgaHeader& header)
{
    qsizetype at = header.paletteStart() + header.paletteBytes();
    qsizetype left = qsizetype{header.size().width()} * header.size().height();
    while (header.isPacked() && left > 0 && at < bytes.size()) {
        const qsizetype count = std::min<qsizetype>((bytes[at] & 0x7F) + 1, left);
        at += 1 + ((bytes[at] & 0x80) != 0 ? 1 : count) * header.pixelBytes();
        left -= count;
    }
    return at + left * header.pixelBytes() <= bytes.size();
}

/// stb_image takes no palette that the pixels do not use, nor one that starts above index 0.
QByteArray withPlainPalette(QByteArray bytes)
{
    const TgaHeader header(bytes);
    const qsizetype start = header.paletteStart();
    const int first = header.word(3);
    const int count = header.word(5);
    const int entryBytes = (header.data[7] + 7) / 8;
    if (header.hasPalette() && header.kind() != 1) {
        bytes.remove(start, header.paletteBytes());
        bytes[1] = 0;
    } else if (header.hasPalette() && first > 0 && first + count <= 0xFFFF) {
        bytes.insert(start, qsizetype{first} * entryBytes, '\0');
        qToLittleEndian<quint16>(0, bytes.data() + 3);
        qToLittleEndian(static_cast<quint16>(first + count), bytes.data() + 5);
    }
    return bytes;
}

} // namespace

bool isTga(const QByteArray& bytes)
{
    if (bytes.size() <= TgaHeader::length)
        return false;
    const TgaHeader header(bytes);
    const int bits = header.data[16];
    return header.data[1] <= 1 && header.kind() >= 1 && header.kind() <= 3 &&
           (header.kind() != 1 || header.hasPalette()) && !header.size().isEmpty() &&
           (bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32) && (header.data[17] & 0xC0) == 0;
}

ImagePtr decodeTga(const QByteArray& bytes, const QString& title)
{
    const TgaHeader header(bytes);
    checkImageSize(header.size(), title);
    if (!hasAllPixels(bytes, header))
        throw FileError(title, {}, trMessage("the image is cut short"));
    const QByteArray plain = withPlainPalette(bytes);
    QSize size;
    int channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> read(
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(plain.constData()), static_cast<int>(plain.size()),
                              &size.rwidth(), &size.rheight(), &channels, 4),
        stbi_image_free);
    if (!read)
        throw FileError(title, {}, trMessage("the image is damaged"));
    QImage pixels = QImage(read.get(), size.width(), size.height(), QImage::Format_RGBA8888).copy();
    if (header.runsLeftwards())
        pixels = pixels.transformed(QTransform::fromScale(-1, 1));

    // Some programs write a fourth byte that is 0 throughout, and no alpha.
    const std::span all(pixels.bits(), static_cast<std::size_t>(pixels.sizeInBytes()));
    bool isVoid = true;
    for (std::size_t i = 3; isVoid && i < all.size(); i += 4)
        isVoid = all[i] == 0;
    for (std::size_t i = 3; isVoid && i < all.size(); i += 4)
        all[i] = 255;
    return imageOfPixels(std::move(pixels), channels - (isVoid ? 1 : 0), bytes);
}

} // namespace patina
