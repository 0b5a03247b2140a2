#pragma once

#include "core/scene/source.h"

namespace patina {

/// Returns the range in which an XML declaration's `encoding`, or a page's `charset`, names a character set. Empty if
/// neither does.
Range charsetDeclarationIn(std::string_view text);
std::string declaredCharsetName(std::string_view text);

/// Replaces each character that the legacy set lacks with a character reference. Returns nothing if such a character is
/// where a reference would not be read: in a name, a comment, CDATA, or a page's script or style.
std::optional<std::string> withCharacterReferences(std::string_view markup, const Charset& charset, bool isHtml);

} // namespace patina
