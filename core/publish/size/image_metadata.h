#pragma once

#include <QByteArray>

namespace patina {

/// Returns a PNG or a JPEG with the same pixels, but without the texts, places and thumbnails that a camera or an
/// editor wrote into it. The result is empty for a damaged file, and for any other format that holds such data.
QByteArray withoutMetadata(const QByteArray& image);

} // namespace patina
