#include "core/exchange/shared/word_reader.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <charconv>

namespace patina {
namespace {

bool readWithComma(std::string_view digits, double& number)
{
    const std::string plain = replaced(digits, ",", ".");
    return std::from_chars(plain.data(), plain.data() + plain.size(), number).ptr == plain.data() + plain.size();
}

} // namespace

std::string_view WordReader::word()
{
    const auto* first = std::ranges::find_if(m_rest, [](char c) { return !isBlank(c); });
    const auto* last = std::find_if(first, m_rest.end(), [](char c) { return isBlank(c); });
    m_rest = {last, m_rest.end()};
    return {first, last};
}

std::optional<double> WordReader::number()
{
    const std::string_view before = m_rest;
    std::string_view digits = word();
    if (digits.starts_with('+'))
        digits.remove_prefix(1);
    double number = 0;
    if (!digits.empty()) {
        const char* end = fast_float::from_chars(digits.begin(), digits.end(), number).ptr;
        if (end == digits.end() || (*end == ',' && readWithComma(digits, number)))
            return number;
    }
    m_rest = before;
    return std::nullopt;
}

std::string_view WordReader::line()
{
    const std::string_view text(m_rest.begin(),
                                std::ranges::find_if(m_rest, [](char c) { return c == '\n' || c == '\r'; }));
    m_rest.remove_prefix(text.size());
    m_rest.remove_prefix(m_rest.starts_with("\r\n") ? 2 : m_rest.empty() ? 0 : 1);
    return text;
}

} // namespace patina
