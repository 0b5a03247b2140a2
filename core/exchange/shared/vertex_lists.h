#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace patina {

/// Finds the vertices that are equal in all of their lists.
class VertexWelder {
public:
    explicit VertexWelder(std::size_t count) : m_count(count) {}

    /// Adds a list, which must be empty or have an entry for each vertex, and must outlive the welder.
    template <typename T> void add(const std::vector<T>& list)
    {
        if (!list.empty())
            m_lists.push_back({reinterpret_cast<const char*>(list.data()), sizeof(T)});
    }

    /// Points each index at the first vertex that equals its vertex. Negative indices are not changed.
    void weld(std::vector<std::int32_t>& indices) const;

private:
    struct List {
        const char* bytes;
        std::size_t width;

        std::string_view at(std::int32_t index) const { return {bytes + index * width, width}; }
    };

    std::size_t m_count;
    std::vector<List> m_lists;
};

/// Welds one list that has its own indices. Does nothing if there are no indices.
template <typename T> void weldList(const std::vector<T>& list, std::vector<std::int32_t>& indices)
{
    VertexWelder welder(indices.empty() ? 0 : list.size());
    welder.add(list);
    welder.weld(indices);
}

/// Renumbers the entries that the indices use from 0, in their old order, and returns their old numbers. Negative
/// indices are not changed.
std::vector<std::int32_t> renumber(std::vector<std::int32_t>& indices);

/// Returns the entries of a list at the given indices. An empty list gives an empty result.
template <typename T> std::vector<T> picked(const std::vector<T>& list, const std::vector<std::int32_t>& numbers)
{
    std::vector<T> entries(list.empty() ? 0 : numbers.size());
    for (std::size_t i = 0; i < entries.size(); ++i)
        entries[i] = list[numbers[i]];
    return entries;
}

} // namespace patina
