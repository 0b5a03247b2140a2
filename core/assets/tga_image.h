#pragma once

#include "core/assets/image.h"

namespace patina {

/// TGA has no signature, so this checks whether the header makes sense.
bool isTga(const QByteArray& bytes);
/// Qt's reader takes only the uncompressed true-colour kind. Throws FileError, naming `title`.
ImagePtr decodeTga(const QByteArray& bytes, const QString& title);

} // namespace patina
