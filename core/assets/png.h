#pragma once

#include <QByteArray>

#include <cstdint>

class QImage;

namespace patina {

enum class PngCompression : std::uint8_t { Usual, Light };

/// Encodes the pixels in the format that they have. The result is empty if the image is null or cannot be encoded.
QByteArray pngBytesOf(const QImage& pixels, PngCompression compression = PngCompression::Usual);

} // namespace patina
