#pragma once

#include "core/schema/value.h"

namespace patina {

/// Replaces HTML's character references in an attribute's value.
std::string unescapeHtml(std::string_view raw);

/// A colour of CSS, such as `gold`, `#2080ff` or `rgb(32, 128, 255)`, as an SFColor or SFColorRGBA. No value if the
/// text is none.
Value cssColor(std::string_view text, FieldType type);

} // namespace patina
