#include "core/base/translation.h"
#include "core/check/rules.h"

#include "core/base/text.h"

#include <numeric>
#include <utility>

namespace patina {
namespace {

/// Returns the Levenshtein distance, ignoring letter case.
std::size_t editDistance(std::string_view a, std::string_view b)
{
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 0; i < a.size(); ++i) {
        std::size_t diagonal = std::exchange(row[0], i + 1);
        for (std::size_t j = 0; j < b.size(); ++j) {
            const std::size_t replace = diagonal + (equalIgnoringCase(a.substr(i, 1), b.substr(j, 1)) ? 0 : 1);
            diagonal = std::exchange(row[j + 1], std::min({replace, row[j] + 1, row[j + 1] + 1}));
        }
    }
    return row.back();
}

} // namespace

std::string didYouMean(std::string_view wrong, const std::vector<std::string>& names)
{
    std::size_t least = wrong.size() < 5 ? 2 : 3;
    const std::string* nearest = nullptr;
    for (const std::string& name : names) {
        if (name.size() + least <= wrong.size() || wrong.size() + least <= name.size())
            continue;
        if (const std::size_t distance = editDistance(wrong, name); distance < least) {
            least = distance;
            nearest = &name;
        }
    }
    return nearest ? trMessage("; did you mean \"%1\"?", *nearest) : "";
}

} // namespace patina
