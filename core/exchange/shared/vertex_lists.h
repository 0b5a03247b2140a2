#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace patina {

/// Finds the vertices that are equal in all of their lists.
class VertexWelder {
public:
    explicit VertexWelder(std::size_t count) : m_count(count) {}

    /// The list is empty or has an entry for each vertex, and must outlast the welder.
    template <typename T> void add(const std::vector<T>& list)
    {
        if (!list.empty())
            m_lists.push_back({reinterpret_cast<const char*>(list.data()), sizeof(T)});
    }

    /// Points each index at the first of its equals. A negative one stays.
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

/// The same for one list with indices of its own. No indices leave it alone.
template <typename T> void weldList(const std::vector<T>& list, std::vector<std::int32_t>& indices)
{
    VertexWelder welder(indices.empty() ? 0 : list.size());
    welder.add(list);
    welder.weld(indices);
}

/// Numbers the entries that the indices use from 0, in their old order, and gives their old numbers. A negative index
/// stays.
std::vector<std::int32_t> renumber(std::vector<std::int32_t>& indices);

/// Some entries of a list; none of an empty one.
template <typename T> std::vector<T> picked(const std::vector<T>& list, const std::vector<std::int32_t>& numbers)
{
    std::vector<T> entries(list.empty() ? 0 : numbers.size());
    for (std::size_t i = 0; i < entries.size(); ++i)
        entries[i] = list[numbers[i]];
    return entries;
}

} // namespace patina
