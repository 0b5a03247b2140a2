#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace patina {

/// Reads a file of the resources folder, which is built into the program.
std::string readResource(std::string_view path);

/// Returns the lines of a table, without blank lines and comments.
std::vector<std::string_view> tableLines(std::string_view table);

} // namespace patina
