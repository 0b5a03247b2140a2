#pragma once

#include "core/schema/value.h"

namespace patina {

/// Replaces HTML's character references in an attribute's value.
std::string unescapeHtml(std::string_view raw);

/// Converts a CSS colour, such as `gold`, `#2080ff` or `rgb(32, 128, 255)`, to an SFColor or SFColorRGBA. Returns an
/// empty value if the text is not a colour.
Value cssColor(std::string_view text, FieldType type);

} // namespace patina
