#include "core/exchange/shared/vertex_lists.h"

#include <tsl/robin_set.h>

#include <algorithm>
#include <functional>
#include <limits>

namespace patina {

void VertexWelder::weld(std::vector<std::int32_t>& indices) const
{
    const auto hash = [this](std::int32_t index) {
        std::size_t sum = 0;
        for (const List& list : m_lists)
            sum = sum * 31 + std::hash<std::string_view>()(list.at(index));
        return sum;
    };
    const auto areEqual = [this](std::int32_t one, std::int32_t other) {
        return std::ranges::all_of(m_lists, [&](const List& list) { return list.at(one) == list.at(other); });
    };
    // The set swaps its hash and equality functions, which is not possible with lambdas.
    tsl::robin_set<std::int32_t, std::function<std::size_t(std::int32_t)>,
                   std::function<bool(std::int32_t, std::int32_t)>>
        seen(2 * m_count, hash, areEqual);
    std::vector<std::int32_t> first(m_count);
    for (std::size_t i = 0; i < m_count; ++i)
        first[i] = *seen.insert(static_cast<std::int32_t>(i)).first;
    for (std::int32_t& index : indices)
        index = index < 0 ? index : first[index];
}

std::vector<std::int32_t> renumber(std::vector<std::int32_t>& indices)
{
    // Thousands of meshes may each use a short range of one long list, so only that range is scanned.
    std::int32_t low = std::numeric_limits<std::int32_t>::max();
    std::int32_t high = -1;
    for (const std::int32_t index : indices) {
        low = index < 0 ? low : std::min(low, index);
        high = std::max(high, index);
    }
    std::vector<std::int32_t> newNumbers(high < 0 ? 0 : high - low + 1, -1);
    for (const std::int32_t index : indices) {
        if (index >= 0)
            newNumbers[index - low] = 0;
    }
    std::vector<std::int32_t> oldNumbers;
    oldNumbers.reserve(std::min(newNumbers.size(), indices.size()));
    for (std::int32_t i = 0; i < std::ssize(newNumbers); ++i) {
        if (newNumbers[i] < 0)
            continue;
        newNumbers[i] = static_cast<std::int32_t>(oldNumbers.size());
        oldNumbers.push_back(low + i);
    }
    if (std::ssize(oldNumbers) == high + 1)
        return oldNumbers;
    for (std::int32_t& index : indices)
        index = index < 0 ? index : newNumbers[index - low];
    return oldNumbers;
}

} // namespace patina
