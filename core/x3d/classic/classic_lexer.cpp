#include "core/x3d/classic/classic_lexer.h"

#include "core/base/text.h"
#include "core/scene/names.h"

#include <algorithm>

namespace patina {

std::size_t ClassicLexer::next()
{
    while (m_at < m_text.size()) {
        const char c = m_text[m_at];
        if (c == '#')
            skipComment();
        else if (static_cast<unsigned char>(c) <= ' ' || c == ',')
            ++m_at;
        else
            break;
    }
    return m_at;
}

void ClassicLexer::skipComment()
{
    const auto offset = static_cast<std::uint32_t>(m_at);
    const auto blockEnd =
        m_text.substr(m_at).starts_with("#/*") ? m_text.find("*/#", m_at + 3) : std::string_view::npos;
    if (blockEnd != std::string_view::npos) {
        m_comments.push_back({offset, std::string(m_text.substr(m_at + 3, blockEnd - m_at - 3))});
        m_at = blockEnd + 3;
        return;
    }
    std::size_t lineEnd = m_at;
    while (lineEnd < m_text.size() && m_text[lineEnd] != '\n' && m_text[lineEnd] != '\r')
        ++lineEnd;
    m_comments.push_back({offset, std::string(m_text.substr(m_at + 1, lineEnd - m_at - 1))});
    m_at = lineEnd;
}

std::string_view ClassicLexer::take(std::size_t length)
{
    const std::string_view taken = m_text.substr(m_at, length);
    m_end = m_at += taken.size();
    return taken;
}

char ClassicLexer::peek()
{
    return atEnd() ? '\0' : m_text[m_at];
}

bool ClassicLexer::accept(char mark)
{
    return peek() == mark && !take(1).empty();
}

void ClassicLexer::expect(char mark, std::string_view purpose)
{
    if (!accept(mark))
        failExpecting(concat(mark, ' ', purpose));
}

void ClassicLexer::failExpecting(std::string_view what)
{
    if (atEnd())
        m_builder.fail(m_end, concat("the file ends where it needs ", what));
    const std::string_view found = peekWord().empty() ? m_text.substr(m_at, 1) : peekWord().substr(0, 40);
    m_builder.fail(m_at, concat("expected ", what, ", found \"", found, '"'));
}

std::string_view ClassicLexer::peekWord()
{
    const std::string_view rest = m_text.substr(next());
    return {rest.begin(), std::ranges::find_if_not(rest, isClassicNameCharacter)};
}

bool ClassicLexer::acceptWord(std::string_view word)
{
    return peekWord() == word && !take(word.size()).empty();
}

std::string_view ClassicLexer::word(std::string_view what)
{
    if (peekWord().empty())
        failExpecting(what);
    return take(peekWord().size());
}

std::string_view ClassicLexer::token()
{
    const std::string_view rest = m_text.substr(next());
    const auto ends = [](char c) { return c != '.' && !isClassicNameCharacter(c); };
    return take(static_cast<std::size_t>(std::ranges::find_if(rest, ends) - rest.begin()));
}

std::string ClassicLexer::string()
{
    if (peek() != '"')
        failExpecting("a string in double quotes");
    std::string_view rest = m_text.substr(m_at);
    const auto string = takeQuoted(rest);
    if (!string)
        m_builder.fail(m_at, "this string has no closing quote");
    take(m_text.size() - rest.size() - m_at);
    // A line break in a string is the file's own kind, which is no part of the value. Only the file's own kind, though.
    const auto firstBreak = m_text.find_first_of("\r\n");
    if (firstBreak == std::string_view::npos || m_text[firstBreak] == '\n')
        return *string;
    return replaced(*string, m_text.substr(firstBreak).starts_with("\r\n") ? "\r\n" : "\r", "\n");
}

bool ClassicLexer::nextIsScalar()
{
    const char c = peek();
    return isDigit(c) || c == '-' || c == '+' || c == '.' || equalIgnoringCase(peekWord(), "true") ||
           equalIgnoringCase(peekWord(), "false");
}

ClassicLexer::ValueText ClassicLexer::value(FieldType type)
{
    ValueText value;
    const std::size_t start = next();
    value.bracketed = accept('[');
    const std::size_t begin = value.bracketed ? m_end : start;

    Value::Strings strings;
    if (type.holdsStrings()) {
        while (value.bracketed ? peek() == '"' : strings.empty())
            strings.push_back(string());
    } else if (value.bracketed) {
        // The numbers themselves are read below, in one pass.
        while (m_at < m_text.size() && m_text[m_at] != ']' && m_text[m_at] != '}' && m_text[m_at] != '{' &&
               m_text[m_at] != '[') {
            if (m_text[m_at] == '#')
                skipComment();
            else
                ++m_at;
        }
    } else if (!nextIsScalar()) {
        failExpecting(concat("a value of type ", type.name()));
    } else {
        while (nextIsScalar())
            token();
    }
    if (value.bracketed)
        expect(']', "to close the list");
    value.inner = {begin, value.bracketed ? m_end - 1 : m_end};

    if (!type.holdsStrings())
        value.parsed = parseValue(m_text.substr(begin, value.inner.end - begin), type);
    else if (type.multi || strings.size() == 1)
        value.parsed.value = Value(std::move(strings));
    else
        value.parsed.fault = "SFString takes one string";
    return value;
}

FieldType ClassicLexer::guessType()
{
    ClassicLexer ahead(m_builder, next());
    const bool list = ahead.accept('[');
    if (ahead.peek() == '"')
        return {BaseType::String, list};
    if (!ahead.nextIsScalar())
        return {BaseType::Node, list};
    const std::string_view first = ahead.token();
    if (!parseReal(first))
        return parseInteger(first) ? FieldType{BaseType::Int32, true} : FieldType{BaseType::Bool, list};
    if (list)
        return {BaseType::Double, true};
    std::size_t count = 1;
    for (; ahead.nextIsScalar(); ++count) {
        if (!parseReal(ahead.token()))
            return {BaseType::Int32, true};
    }
    for (const BaseType base : {BaseType::Double, BaseType::Vec2d, BaseType::Vec3d, BaseType::Vec4d, BaseType::Matrix3d,
                                BaseType::Matrix4d}) {
        if (FieldType{base}.width() == count)
            return {base};
    }
    return {BaseType::Double, true};
}

} // namespace patina
