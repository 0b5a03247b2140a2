#pragma once

#include "core/schema/value.h"

#include <string_view>

namespace patina {

// The quick way to read a list of numbers, on all cores if it is long. Each says false, and leaves the text to
// parseValue's own way, unless it holds only decimal numbers between blanks and commas.

bool readPlainNumbers(std::string_view text, Value::Reals& numbers);
bool readPlainNumbers(std::string_view text, Value::Integers& numbers);

} // namespace patina
