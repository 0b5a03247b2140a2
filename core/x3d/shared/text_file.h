#pragma once

#include "core/scene/source.h"

namespace patina {

/// Unpacks and decodes a file's bytes, and notes how they were stored. `chosen` is for a file that is not Unicode and
/// declares nothing else; without it, that is guessed to be Windows-1252. Throws FileError.
std::shared_ptr<const SourceText> decodeText(QByteArray bytes, const QString& path,
                                             const std::optional<Charset>& chosen = {});

/// Whether a text starts with the header of VRML 1.0 or of Open Inventor, on which that is built.
bool isInventorText(std::string_view text);

/// Of UTF-8. A character that the charset lacks becomes "?".
QByteArray encodeText(QByteArray text, const Storage& storage);

} // namespace patina
