#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace patina {

std::string_view trimmedRight(std::string_view text)
{
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view trimmed(std::string_view text)
{
    text = trimmedRight(text);
    return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
}

std::vector<std::string_view> split(std::string_view text, std::string_view separator)
{
    std::vector<std::string_view> parts;
    for (auto at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
        parts.push_back(text.substr(0, at));
        text.remove_prefix(at + separator.size());
    }
    parts.push_back(text);
    return parts;
}

std::vector<std::string_view> words(std::string_view text)
{
    std::vector<std::string_view> found;
    for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(found.back().size())))
        found.push_back(text.substr(0, text.find_first_of(blanks)));
    return found;
}

std::vector<std::string_view> lines(std::string_view text)
{
    std::vector<std::string_view> found;
    for (auto at = text.find_first_of("\r\n"); at != std::string_view::npos; at = text.find_first_of("\r\n")) {
        found.push_back(text.substr(0, at));
        text.remove_prefix(at + (text.substr(at).starts_with("\r\n") ? 2 : 1));
    }
    found.push_back(text);
    return found;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to)
{
    return joined(split(text, from), to);
}

bool equalIgnoringCase(std::string_view a, std::string_view b)
{
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    return std::ranges::equal(a, b, {}, lower, lower);
}

std::string lowerCase(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
        c = isLetter(c) ? static_cast<char>(c | ' ') : c;
    return lower;
}

bool isAmong(std::string_view word, std::string_view list)
{
    for (auto at = list.find(word); !word.empty() && at != std::string_view::npos; at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' '))
            return true;
    }
    return false;
}

void appendUtf8(std::string& out, char32_t codePoint)
{
    const int tail = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
    out += static_cast<char>(lead.at(tail) | codePoint >> (6 * tail));
    for (int i = tail - 1; i >= 0; --i)
        out += static_cast<char>(0x80 | (codePoint >> (6 * i) & 0x3F));
}

std::string utf8Of(char32_t codePoint)
{
    std::string text;
    appendUtf8(text, codePoint);
    return text;
}

char32_t takeCodePoint(std::string_view& text)
{
    const auto lead = static_cast<unsigned char>(text.front());
    const auto ones = static_cast<std::size_t>(std::countl_one(lead));
    const std::size_t length = std::clamp<std::size_t>(ones, 1, text.size());
    char32_t codePoint = lead & (0x7FU >> ones);
    for (const char next : text.substr(1, length - 1))
        codePoint = codePoint << 6U | (static_cast<unsigned char>(next) & 0x3FU);
    text.remove_prefix(length);
    return codePoint;
}

std::string numberText(double number)
{
    std::array<char, 48> buffer{};
    // People read 0.0001 and 100000 more easily than the shorter 1e-04 and 1e+05.
    const double size = std::abs(number);
    const auto format = size >= 1e-5 && size < 1e15 ? std::chars_format::fixed : std::chars_format::general;
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), number, format).ptr};
}

} // namespace patina
