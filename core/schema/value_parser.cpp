#include "core/schema/value_parser.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/schema/decimal_commas.h"
#include "core/schema/plain_numbers.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

namespace patina {
namespace {

constexpr bool partsNumbers(char c)
{
    return static_cast<unsigned char>(c) <= ' ' || c == ',' || c == '[' || c == ']';
}

std::optional<std::int32_t> parseBool(std::string_view token)
{
    if (equalIgnoringCase(token, "true"))
        return 1;
    if (equalIgnoringCase(token, "false"))
        return 0;
    return std::nullopt;
}

std::string imageFault(const Value::Integers& numbers, bool multi)
{
    std::size_t at = 0;
    while (at < numbers.size() || (!multi && at == 0)) {
        if (numbers.size() - at < 3 || numbers[at] < 0 || numbers[at + 1] < 0 || numbers[at + 2] < 0 ||
            numbers[at + 2] > 4)
            return trMessage("an image must start with its width, its height and a channel count from 0 to 4");
        const auto pixels = static_cast<std::size_t>(numbers[at]) * static_cast<std::size_t>(numbers[at + 1]);
        const std::size_t left = numbers.size() - at - 3;
        if (multi ? pixels > left : pixels != left)
            return trMessage("an image of %1 by %2 needs %3 pixels, not %4", numbers[at], numbers[at + 1], pixels,
                             left);
        at += 3 + pixels;
    }
    return {};
}

/// Reads token by token. A token that is not a number spoils only its own entry of a list.
template <typename List, typename Parse>
ParsedValue readTokens(std::string_view text, FieldType type, Parse parse, const char* badTokenText, List& numbers)
{
    ParsedValue result;
    const auto note = [&](std::string_view token, const std::string& fault, bool isRecovered) {
        if (result.fault.empty() || (result.isRecovered && !isRecovered))
            result = {{}, fault, static_cast<std::size_t>(token.data() - text.data()), isRecovered};
    };
    List readable;
    std::string_view last;
    std::string_view rest = text;
    for (auto token = takeToken(rest); !token.empty(); last = std::exchange(token, takeToken(rest))) {
        if (!last.empty() && last.end() == token.begin())
            note(token, trMessage("there is no space between %1 and %2", last.substr(0, 40), token.substr(0, 40)),
                 true);
        const auto number = parse(token);
        // An index of -1 ends a face, whereas 0 would stretch the face to a far corner.
        numbers.push_back(number.value_or(type.base == BaseType::Int32 ? -1 : 0));
        if (number)
            readable.push_back(*number);
        else
            note(token, trMessage(badTokenText, token.substr(0, 40)), type.multi && isNonFinite(token));
    }
    if (readable.size() == numbers.size())
        return result;
    const bool areStray = numbers.size() % type.width() != 0 && readable.size() % type.width() == 0;
    if (areStray || readable.empty() || (!type.multi && type.base != BaseType::Image))
        numbers = type.multi ? std::move(readable) : List();
    else
        result.fault = trMessage("%1, so it is read as %2", result.fault, type.base == BaseType::Int32 ? -1 : 0);
    return result;
}

template <typename List, typename Parse>
ParsedValue parseNumbers(std::string_view text, FieldType type, Parse parse, const char* badTokenText)
{
    List numbers;
    ParsedValue result;
    if (type.base == BaseType::Bool || !readPlainNumbers(text, numbers)) {
        numbers.clear();
        result = readTokens(text, type, parse, badTokenText, numbers);
        if (numbers.empty() && !result.fault.empty())
            return {{}, result.fault, result.faultOffset};
    }

    const std::size_t width = type.width();
    std::string fault;
    if constexpr (std::is_same_v<List, Value::Integers>) {
        if (type.base == BaseType::Image) {
            fault = imageFault(numbers, type.multi);
            if (!fault.empty())
                return {{}, fault};
            result.value = Value(std::move(numbers));
            return result;
        }
    }
    if (!type.multi && numbers.size() != width) {
        fault = width == 1 ? trMessage("%1 takes 1 value, not %2", type.name(), numbers.size())
                           : trMessage("%1 takes %2 values, not %3", type.name(), width, numbers.size());
        if (numbers.size() > width && text.find(',') != std::string_view::npos)
            fault = trMessage("%1 (a comma separates numbers; use a point for decimals)", fault);
        return {{}, fault};
    }
    if (const std::size_t over = numbers.size() % width) {
        result = {
            {},
            trMessage("%1 takes numbers in groups of %2, but the last group has only %3", type.name(), width, over)};
        numbers.resize(numbers.size() - over);
    }
    result.value = Value(std::move(numbers));
    return result;
}

/// Whether a text starts with what Microsoft's C library prints after `1.`
bool startsWithNonFiniteMark(std::string_view text)
{
    return text.starts_with("#IN") || text.starts_with("#QNAN") || text.starts_with("#SNAN") ||
           text.starts_with("#J") || text.starts_with("#IO") || text.starts_with("#QO");
}

std::size_t tokenLength(std::string_view text)
{
    bool hasPoint = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        const bool followsNumber = at > 0 && (isDigit(text[at - 1]) || text[at - 1] == '.');
        if (c == '#' && text.substr(0, at).ends_with("1.") && startsWithNonFiniteMark(text.substr(at)))
            continue;
        if (partsNumbers(c) || c == '#' || (followsNumber && (c == '-' || c == '+' || (c == '.' && hasPoint))))
            return at;
        hasPoint = hasPoint || c == '.';
    }
    return text.size();
}

ParsedValue parseStrings(std::string_view text)
{
    std::string_view rest = trimmed(text);
    // A list without its inner quotes is one string.
    if (!rest.starts_with('"'))
        return {Value(rest.empty() ? Value::Strings{} : Value::Strings{std::string(rest)}), {}};

    Value::Strings strings;
    while (!rest.empty()) {
        const auto offset = static_cast<std::size_t>(rest.data() - text.data());
        if (!rest.starts_with('"'))
            return {Value(std::move(strings)), trMessage("there is text outside the quotes of a string list"), offset};
        auto string = takeQuoted(rest);
        if (!string) {
            strings.emplace_back(rest.substr(1));
            return {Value(std::move(strings)), trMessage("a string has no closing quote"), offset};
        }
        strings.push_back(std::move(*string));
        rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r\n,"), rest.size()));
    }
    return {Value(std::move(strings)), {}};
}

} // namespace

bool isNonFinite(std::string_view token)
{
    token.remove_prefix(token.starts_with('-') || token.starts_with('+') ? 1 : 0);
    return token.starts_with("1.#") || isAmong(lowerCase(token.substr(0, token.find('('))), "nan nanq inf infinity");
}

std::string_view takeToken(std::string_view& text)
{
    std::size_t begin = 0;
    while (begin < text.size() && (partsNumbers(text[begin]) || text[begin] == '#')) {
        if (text[begin] != '#')
            ++begin;
        else if (const auto end =
                     text.substr(begin).starts_with("#/*") ? text.find("*/#", begin) : std::string_view::npos;
                 end != std::string_view::npos)
            begin = end + 3;
        else
            begin = std::min(text.find_first_of("\r\n", begin), text.size());
    }
    const std::size_t end = begin + tokenLength(text.substr(begin));
    const std::string_view token = text.substr(begin, end - begin);
    text.remove_prefix(end);
    return token;
}

std::optional<std::string> takeQuoted(std::string_view& text)
{
    std::string string;
    for (std::size_t at = 1; at < text.size(); ++at) {
        if (text[at] == '"') {
            text.remove_prefix(at + 1);
            return string;
        }
        // Only \" and \\ are escapes: the backslashes of a Windows path stay.
        if (text[at] == '\\' && at + 1 < text.size() && (text[at + 1] == '"' || text[at + 1] == '\\'))
            ++at;
        string += text[at];
    }
    return std::nullopt;
}

std::optional<double> parseReal(std::string_view token)
{
    if (token.starts_with('+'))
        token.remove_prefix(1);
    double number = 0;
    const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), number);
    if (error != std::errc() || end != token.data() + token.size() || !std::isfinite(number))
        return std::nullopt;
    return number;
}

std::optional<std::int32_t> parseInteger(std::string_view token)
{
    std::string_view digits = token;
    const bool negative = digits.starts_with('-');
    if (negative || digits.starts_with('+'))
        digits.remove_prefix(1);
    const bool hex = digits.starts_with("0x") || digits.starts_with("0X");
    digits.remove_prefix(hex ? 2 : 0);

    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number, hex ? 16 : 10);
    if (error == std::errc() && end == digits.data() + digits.size() && (!negative || number <= 0x80000000))
        return static_cast<std::int32_t>(negative ? 0 - number : number);

    // Some exporters write every number with a point.
    const auto real = parseReal(token);
    if (real && *real == std::floor(*real) && std::abs(*real) <= std::numeric_limits<std::int32_t>::max())
        return static_cast<std::int32_t>(*real);
    return std::nullopt;
}

ParsedValue parseValue(std::string_view text, FieldType type)
{
    if (type.holdsNodes()) {
        const bool empty = trimmed(text).empty() || trimmed(text) == "NULL";
        return {{}, empty ? "" : trMessage("this field holds nodes, not text")};
    }
    if (type.holdsStrings())
        return type.multi ? parseStrings(text) : ParsedValue{Value::ofString(std::string(text)), {}};
    if (type.base == BaseType::Bool)
        return parseNumbers<Value::Integers>(text, type, parseBool,
                                             QT_TRANSLATE_NOOP("patina", "\"%1\" is not true or false"));
    if (type.holdsIntegers())
        return parseNumbers<Value::Integers>(text, type, parseInteger,
                                             QT_TRANSLATE_NOOP("patina", "\"%1\" is not a whole number"));
    const std::optional<std::string> mended = withDecimalPoints(text, type);
    ParsedValue parsed = parseNumbers<Value::Reals>(mended ? *mended : text, type, parseReal,
                                                    QT_TRANSLATE_NOOP("patina", "\"%1\" is not a number"));
    if (mended && parsed.fault.empty())
        return {parsed.value, trMessage("these numbers have decimal commas, but X3D needs decimal points"),
                text.find(','), true};
    return parsed;
}

} // namespace patina
