#pragma once

#include "core/schema/value.h"

#include <optional>
#include <string_view>

namespace patina {

/// A value read from text. If `fault` is not empty, it describes an error, and `value` holds whatever could still be
/// used.
struct ParsedValue {
    Value value;
    std::string fault;
    std::size_t faultOffset = 0;
    bool isRecovered = false; ///< Despite the error, `value` is what was meant, or as close as a number can be.
};

/// Reads a value as an XML attribute holds it. Numbers may be separated by white space, commas or `#` comments.
ParsedValue parseValue(std::string_view text, FieldType type);

std::optional<double> parseReal(std::string_view token);
/// Reads a decimal or hexadecimal integer. Pixels up to 0xFFFFFFFF wrap into the negative numbers.
std::optional<std::int32_t> parseInteger(std::string_view token);

/// Whether the token is what C libraries print for a number that is not finite: nan, -inf, 1.#QNAN, -1.#IND00.
bool isNonFinite(std::string_view token);

/// Takes the next number or boolean off the front of `text`; empty at the end. `7.75-2` is two numbers.
std::string_view takeToken(std::string_view& text);

/// Takes a string in double quotes off the front of `text`; nothing if it is not closed.
std::optional<std::string> takeQuoted(std::string_view& text);

} // namespace patina
