#pragma once

#include "core/schema/value.h"

#include <string_view>

namespace patina {

/// How one encoding spells numbers and booleans.
struct NumberStyle {
    std::string_view withinElement = " ";
    std::string_view betweenScalars = " ";
    bool upperCaseBooleans = false;
    bool hexPixels = true;
    /// If not empty, this text is written between elements to break a long list into lines.
    std::string_view lineBreak;
};

/// Prints one number or boolean of a value.
std::string printNumber(const Value& value, FieldType type, std::size_t index, const NumberStyle& style);
std::string printNumbers(const Value& value, FieldType type, const NumberStyle& style);

/// Puts text in double quotes, with `"` and `\` escaped.
std::string quotedString(std::string_view text);

/// Prints a value as an XML attribute holds it, before entities are escaped. This is the inverse of parseValue.
std::string printValue(const Value& value, FieldType type);

} // namespace patina
