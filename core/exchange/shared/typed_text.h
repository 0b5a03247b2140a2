#pragma once

#include "core/document/document.h"

namespace patina {

/// A text in UTF-8, read as if it were in the document's file. Throws FileError.
Scene readInPlaceOf(const Document& document, const QByteArray& text);

/// Makes a text the document's, as one step. It is stored in the character set that it declares. If it cannot be read,
/// or has more faults of syntax than the last that could, the nodes stay as they are and the scene has a `fault`.
void takeTypedText(Document& document, const QByteArray& text);

} // namespace patina
