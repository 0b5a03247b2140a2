#pragma once

#include <algorithm>
#include <vector>

namespace patina {

/// Chooses among many things, in proportion to their weights.
class Distribution {
public:
    void add(double weight) { m_sums.push_back(total() + weight); }

    std::size_t size() const { return m_sums.size(); }
    double total() const { return m_sums.empty() ? 0 : m_sums.back(); }
    double weightOf(std::size_t index) const { return m_sums[index] - sumBefore(index); }

    /// The total must be above 0. `random` lies from 0 to below 1, and is stretched so that it can be used again.
    std::size_t choose(float& random) const
    {
        const double at = random * total();
        const auto index =
            static_cast<std::size_t>(std::upper_bound(m_sums.begin(), m_sums.end() - 1, at) - m_sums.begin());
        random = std::min(static_cast<float>((at - sumBefore(index)) / weightOf(index)), 0.9999F);
        return index;
    }

private:
    double sumBefore(std::size_t index) const { return index == 0 ? 0 : m_sums[index - 1]; }

    std::vector<double> m_sums;
};

} // namespace patina
