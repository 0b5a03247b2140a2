#include "core/schema/value_printer.h"

#include "core/base/text.h"

#include <algorithm>

namespace patina {
namespace {

constexpr std::size_t wrapColumn = 100;

std::string hexPixel(std::int32_t pixel, int channels)
{
    std::string text;
    for (auto bits = static_cast<std::uint32_t>(pixel); bits != 0 || std::ssize(text) < 2L * std::max(channels, 1);
         bits >>= 4)
        text.insert(text.begin(), "0123456789ABCDEF"[bits & 15]);
    return "0x" + text;
}

} // namespace

std::string printNumber(const Value& value, FieldType type, std::size_t index, const NumberStyle& style)
{
    if (type.holdsReals())
        return numberText(value.reals()[index]);
    const Value::Integers& integers = value.integers();
    if (type.base == BaseType::Bool && style.upperCaseBooleans)
        return integers[index] ? "TRUE" : "FALSE";
    if (type.base == BaseType::Bool)
        return integers[index] ? "true" : "false";
    if (type.base != BaseType::Image)
        return std::to_string(integers[index]);
    if (style.hexPixels && !type.multi && index >= 3)
        return hexPixel(integers[index], integers[2]);
    return std::to_string(static_cast<std::uint32_t>(integers[index]));
}

std::string printNumbers(const Value& value, FieldType type, const NumberStyle& style)
{
    std::string text;
    const std::size_t width = type.width();
    std::size_t lineStart = 0;
    for (std::size_t i = 0, count = value.size(); i < count; ++i) {
        if (i > 0) {
            const bool startsElement = i % width == 0;
            const std::string_view gap = !startsElement ? style.withinElement : width > 1 ? ", " : style.betweenScalars;
            if (startsElement && !style.lineBreak.empty() && text.size() - lineStart > wrapColumn) {
                text.append(trimmedRight(gap)).append(style.lineBreak);
                lineStart = text.size();
            } else {
                text += gap;
            }
        }
        text += printNumber(value, type, i, style);
    }
    return text;
}

std::string quotedString(std::string_view text)
{
    return concat('"', replaced(replaced(text, "\\", "\\\\"), "\"", "\\\""), '"');
}

std::string printValue(const Value& value, FieldType type)
{
    if (type.holdsNodes())
        return {};
    if (!type.holdsStrings())
        return printNumbers(value, type, {});
    if (!type.multi)
        return joined(value.strings(), "");
    std::vector<std::string> strings;
    std::ranges::transform(value.strings(), std::back_inserter(strings), quotedString);
    return joined(strings, " ");
}

} // namespace patina
