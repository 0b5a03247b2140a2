#pragma once

#include "core/scene/source.h"

namespace patina {

/// Replaces entities and character references; in an attribute, line breaks and tabs become spaces.
std::string unescapeXml(std::string_view raw, bool inAttribute);

/// The text as an attribute between these quotes. `file` is the one that it goes into, or null for a new one.
std::string escapeXml(std::string_view text, char quote, const SourceText* file);

/// The name, with whatever XML forbids in one replaced by underscores.
std::string xmlName(std::string_view name);

/// XML 1.0 has no way to write the control characters other than tab and line breaks.
bool fitsXml(std::string_view text);

} // namespace patina
