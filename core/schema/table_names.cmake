# Writes the names of the node table's types and fields into a header, against which Id checks its literals.
set(tables ${PROJECT_SOURCE_DIR}/resources/schema/nodes.txt ${PROJECT_SOURCE_DIR}/resources/schema/statements.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tables})

set(names "")
foreach(table IN LISTS tables)
    file(READ ${table} text)
    string(REGEX MATCHALL "\n(node|abstract|statement|  [a-z]+ [A-Za-z0-9]+) [A-Za-z0-9_]+" found "${text}")
    list(TRANSFORM found REPLACE ".* " "")
    list(APPEND names ${found})
endforeach()
list(REMOVE_DUPLICATES names)
list(SORT names)
list(LENGTH names count)
list(JOIN names "\",\n    \"" quoted)

# The file is left alone, and nothing is compiled again, unless the names have changed.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/core/schema/table_names.h @ONLY CONTENT [[
#pragma once

#include <array>

namespace patina {

inline constexpr std::array<const char*, @count@> tableNames{
    "@quoted@"};

} // namespace patina
]])
