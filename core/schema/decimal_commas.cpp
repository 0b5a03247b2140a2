#include "core/schema/decimal_commas.h"

#include "core/base/text.h"

#include <algorithm>

namespace patina {
namespace {

/// The evidence on whether the commas between digits are decimal marks, in a text with no decimal point.
struct CommaEvidence {
    std::size_t numbers = 0; ///< The count of numbers if the commas are decimal marks.
    std::size_t commas = 0;
    bool splitsElement = false; ///< Read as separators, some comma would fall inside an element.
    bool hasPaddedFraction = false; ///< As in 1,05, where 05 would be an odd number.
    bool allAreLong = true; ///< As in 1,500000.
    bool allAreBelowOne = true;
};

/// Returns nothing if a word has two such commas.
std::optional<CommaEvidence> evidenceIn(std::string_view text, std::size_t width)
{
    constexpr std::size_t longFraction = 5;
    CommaEvidence evidence;
    for (std::string_view word : words(text)) {
        word.remove_prefix(word.starts_with(',') ? 1 : 0);
        word.remove_suffix(word.ends_with(',') ? 1 : 0);
        if (word.empty())
            continue;
        ++evidence.numbers;
        const auto comma = word.find(',');
        if (comma == std::string_view::npos)
            continue;
        const std::string_view whole = word.substr(0, comma);
        const std::string_view fraction = word.substr(comma + 1);
        if (whole.empty() || fraction.empty() || !isDigit(fraction.front()) ||
            fraction.find(',') != std::string_view::npos)
            return std::nullopt;
        evidence.splitsElement = evidence.splitsElement || (evidence.numbers + evidence.commas) % width != 0;
        evidence.hasPaddedFraction =
            evidence.hasPaddedFraction || (fraction.size() > 1 && fraction[0] == '0' && isDigit(fraction[1]));
        evidence.allAreLong = evidence.allAreLong && fraction.size() >= longFraction;
        evidence.allAreBelowOne = evidence.allAreBelowOne && (whole == "0" || whole == "-0");
        ++evidence.commas;
    }
    return evidence;
}

bool isConvincing(const CommaEvidence& evidence, FieldType type)
{
    const std::size_t width = type.width();
    if (evidence.commas == 0 || evidence.numbers % width != 0)
        return false;
    if (!type.multi)
        return evidence.numbers == width;
    // Pairs are often written as x,y and so prove nothing.
    return evidence.hasPaddedFraction || evidence.allAreLong || (width > 2 && evidence.splitsElement) ||
           (width == 1 && evidence.allAreBelowOne && evidence.numbers > 1);
}

} // namespace

std::optional<std::string> withDecimalPoints(std::string_view text, FieldType type)
{
    const auto has = [&](char c) { return text.find(c) != std::string_view::npos; };
    if (has('.') || has('#') || !has(','))
        return std::nullopt;
    const std::optional<CommaEvidence> evidence = evidenceIn(text, type.width());
    if (!evidence || !isConvincing(*evidence, type))
        return std::nullopt;
    std::string mended(text);
    for (std::size_t i = 1; i + 1 < mended.size(); ++i)
        mended[i] = text[i] == ',' && isDigit(text[i - 1]) && isDigit(text[i + 1]) ? '.' : text[i];
    return mended;
}

} // namespace patina
