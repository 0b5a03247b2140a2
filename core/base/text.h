#pragma once

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace patina {

inline constexpr std::string_view blanks = " \t\r\n";

constexpr bool isBlank(char c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

constexpr bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

/// Whether the character is an ASCII letter.
constexpr bool isLetter(char c)
{
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

std::string_view trimmed(std::string_view text);
std::string_view trimmedRight(std::string_view text);
std::vector<std::string_view> split(std::string_view text, std::string_view separator);
std::vector<std::string_view> words(std::string_view text);
/// Splits at LF, CRLF or CR.
std::vector<std::string_view> lines(std::string_view text);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);
bool equalIgnoringCase(std::string_view a, std::string_view b);
/// Only ASCII letters are changed.
std::string lowerCase(std::string_view text);
/// Whether `word` is in a list of words that are separated by single spaces.
bool isAmong(std::string_view word, std::string_view list);
void appendUtf8(std::string& out, char32_t codePoint);
std::string utf8Of(char32_t codePoint);
/// Removes the first character from non-empty UTF-8 text, and returns it.
char32_t takeCodePoint(std::string_view& text);

/// Returns the shortest text that reads back as the same number, whatever the locale.
std::string numberText(double number);

template <typename... Parts> std::string concat(const Parts&... parts)
{
    std::string text;
    const auto append = [&text]<typename Part>(const Part& part) {
        if constexpr (std::is_floating_point_v<Part>)
            text += numberText(part);
        else if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>)
            text += std::to_string(part);
        else
            text += part;
    };
    (append(parts), ...);
    return text;
}

template <typename Texts> std::string joined(const Texts& texts, std::string_view separator)
{
    std::string out;
    std::string_view before;
    for (const auto& text : texts) {
        out.append(before).append(text);
        before = separator;
    }
    return out;
}

} // namespace patina
