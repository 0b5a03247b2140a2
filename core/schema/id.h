#pragma once

#include "core/base/hash.h"
#include "core/schema/table_names.h"

namespace patina {

/// Whether the node table has a type or a field of this name.
consteval bool isTableName(std::string_view name)
{
    // The search is written out, because <algorithm> would slow the compiling of every file.
    std::size_t low = 0;
    std::size_t high = tableNames.size() - 1;
    while (low < high) {
        const std::size_t middle = (low + high) / 2;
        if (tableNames[middle] < name)
            low = middle + 1;
        else
            high = middle;
    }
    return tableNames[low] == name;
}

/// This is never defined. The compiler names it in its error for a misspelt Id.
void noTypeOrFieldHasThisName();

/// The name of a node type or a field. A literal must be in the node table, or it does not compile. The compiler also
/// hashes it, so `node.real("shininess")` compares integers, and an Id can label a `case`.
class Id {
public:
    constexpr Id() = default;

    consteval Id(const char* name) : m_hash(hashOf(name))
    {
        if (!isTableName(name))
            noTypeOrFieldHasThisName();
    }

    /// Makes an Id of any name, such as one that comes from a file.
    static constexpr Id of(std::string_view name)
    {
        Id id;
        id.m_hash = hashOf(name);
        return id;
    }

    constexpr operator std::uint64_t() const { return m_hash; }

private:
    std::uint64_t m_hash = 0;
};

} // namespace patina
