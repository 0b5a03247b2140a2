#pragma once

#include "core/schema/value.h"

#include <string_view>

namespace patina {

// The fast path for reading a list of numbers, on all cores if it is long. Each function returns false, and leaves the
// text to parseValue, unless the text holds only decimal numbers between white space and commas.

bool readPlainNumbers(std::string_view text, Value::Reals& numbers);
bool readPlainNumbers(std::string_view text, Value::Integers& numbers);

} // namespace patina
