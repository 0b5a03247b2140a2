#pragma once

#include "core/scene/source.h"

namespace patina {

/// Unpacks and decodes a file's bytes, and notes how they were stored. `chosen` is for a file that is not Unicode and
/// declares nothing else; without it, that is guessed to be Windows-1252. Throws FileError.
std::shared_ptr<const SourceText> decodeText(QByteArray bytes, const QString& path,
                                             const std::optional<Charset>& chosen = {});

/// How to store an edited text, so that it is in the character set that it now declares. Nothing if the declaration has
/// been changed to a set that Patina does not know.
std::optional<Storage> storageAfterEdit(const SourceText& old, std::string_view text);

/// Whether a text starts with the header of VRML 1.0 or of Open Inventor, on which that is built.
bool isInventorText(std::string_view text);

/// Of UTF-8. A character that the charset lacks becomes "?".
QByteArray encodeText(QByteArray text, const Storage& storage);

} // namespace patina
