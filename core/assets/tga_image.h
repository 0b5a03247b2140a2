#pragma once

#include "core/assets/image.h"

namespace patina {

/// TGA has no mark at its start, so this goes by whether its header makes sense.
bool isTga(const QByteArray& bytes);
/// Qt's reader takes only the uncompressed true-colour kind. Throws FileError, naming `title`.
ImagePtr decodeTga(const QByteArray& bytes, const QString& title);

} // namespace patina
