#pragma once

#include "core/document/document.h"

namespace patina {

/// Reads a UTF-8 text as if it were the document's file. Throws FileError.
Scene readInPlaceOf(const Document& document, const QByteArray& text);

/// Replaces the document's text, as one undo step. The text is stored in the character set that it declares. If it
/// cannot be read, or has more syntax errors than the last readable text, the nodes do not change and the scene gets a
/// `fault`.
void takeTypedText(Document& document, const QByteArray& text);

} // namespace patina
