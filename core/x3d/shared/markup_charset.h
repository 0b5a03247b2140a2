#pragma once

#include "core/scene/source.h"

namespace patina {

/// Where the `encoding` of an XML declaration, or a page's `charset`, names a character set. Empty if neither does.
Range charsetDeclarationIn(std::string_view text);
std::string declaredCharsetName(std::string_view text);

/// The markup with a character reference for each character that the legacy set lacks. Nothing if one of them stands
/// where a reference would not be read: in a name, a comment, CDATA, or a page's script or style.
std::optional<std::string> withCharacterReferences(std::string_view markup, const Charset& charset, bool isHtml);

} // namespace patina
