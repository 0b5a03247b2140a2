#pragma once

#include "core/scene/source.h"

namespace patina {

/// Replaces entities and character references; in an attribute, line breaks and tabs become spaces.
std::string unescapeXml(std::string_view raw, bool inAttribute);

/// Escapes text for an attribute between these quotes. `file` is the file being edited, or null for a new file.
std::string escapeXml(std::string_view text, char quote, const SourceText* file);

/// Replaces the characters that XML forbids in a name with underscores.
std::string xmlName(std::string_view name);

/// Whether XML 1.0 can hold the text. It cannot hold control characters other than tabs and line breaks.
bool fitsXml(std::string_view text);

} // namespace patina
