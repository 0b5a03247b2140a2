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
    /// Where not empty, a long list is broken with this between elements.
    std::string_view lineBreak;
};

/// One number or boolean of a value.
std::string printNumber(const Value& value, FieldType type, std::size_t index, const NumberStyle& style);
std::string printNumbers(const Value& value, FieldType type, const NumberStyle& style);

/// In double quotes, with `"` and `\` escaped.
std::string quotedString(std::string_view text);

/// The value as an XML attribute holds it, before entities: the inverse of parseValue.
std::string printValue(const Value& value, FieldType type);

} // namespace patina
