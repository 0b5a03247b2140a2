#pragma once

#include "core/scene/source.h"

namespace patina {

/// Unpacks and decodes a file's bytes, and notes how they were stored. `chosen` is the character set for a file that is
/// not Unicode and declares no set; without it, Windows-1252 is guessed. Throws FileError.
std::shared_ptr<const SourceText> decodeText(QByteArray bytes, const QString& path,
                                             const std::optional<Charset>& chosen = {});

/// Returns how to store an edited text in the character set that it now declares. Returns nothing if the declaration
/// has been changed to a set that Patina does not know.
std::optional<Storage> storageAfterEdit(const SourceText& old, std::string_view text);

/// Whether a text starts with the header of VRML 1.0, or of Open Inventor, on which VRML 1.0 is based.
bool isInventorText(std::string_view text);

/// Converts UTF-8 text to the form in which it is stored. A character that the charset lacks becomes "?".
QByteArray encodeText(QByteArray text, const Storage& storage);

} // namespace patina
