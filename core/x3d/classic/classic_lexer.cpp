#include "core/x3d/classic/classic_lexer.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/names.h"

#include <algorithm>

namespace patina {

namespace {

bool startsNumber(char c)
{
    return isDigit(c) || c == '-' || c == '+' || c == '.';
}

/// Returns where a name starts in a token such as `80level`, if one does. A single letter is more likely a suffix.
std::optional<std::size_t> nameAfterNumber(std::string_view token)
{
    if (!startsNumber(token.front()) || parseReal(token) || parseInteger(token) || isNonFinite(token))
        return std::nullopt;
    std::size_t at = token.find_first_not_of("+-.0123456789");
    if (at != std::string_view::npos && (token[at] | ' ') == 'e' && at + 1 < token.size() &&
        startsNumber(token[at + 1]))
        at = token.find_first_not_of("+-0123456789", at + 1);
    const bool isName = at != std::string_view::npos && at + 1 < token.size() && isLetter(token[at]);
    return isName && parseReal(token.substr(0, at)) ? std::optional(at) : std::nullopt;
}

/// Returns the length of a string with its quotes. `text` starts at the opening quote.
std::optional<std::size_t> quotedLength(std::string_view text)
{
    for (std::size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
        if (text[at] == '"')
            return at + 1;
    }
    return std::nullopt;
}

} // namespace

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

ClassicLexer ClassicLexer::ahead()
{
    return {m_text, next()};
}

void ClassicLexer::rewind(std::size_t offset)
{
    m_at = m_end = offset;
    while (!m_comments.empty() && m_comments.back().offset >= offset)
        m_comments.pop_back();
}

bool ClassicLexer::accept(char mark)
{
    return peek() == mark && !take(1).empty();
}

void ClassicLexer::expect(char mark, const char* expected)
{
    if (!accept(mark))
        failExpecting(trMessage(expected));
}

void ClassicLexer::failExpecting(std::string_view what)
{
    if (atEnd())
        throw SyntaxError(m_end, trMessage("the file ends too early: expected %1", what));
    const std::string_view found = peekWord().empty() ? m_text.substr(m_at, 1) : peekWord().substr(0, 40);
    throw SyntaxError(m_at, trMessage("expected %1, found \"%2\"", what, found));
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

std::string_view ClassicLexer::word(const char* expected)
{
    if (peekWord().empty())
        failExpecting(trMessage(expected));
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
        failExpecting(trMessage("a string in double quotes"));
    const std::optional<std::size_t> length = stringLength();
    if (!length)
        throw SyntaxError(m_at, trMessage("this string has no closing quote"));
    std::string_view quoted = take(*length);
    std::string string = takeQuoted(quoted).value_or("");
    // The file's own kind of line ending is not part of the value, so it is normalised. Other kinds are kept.
    const auto firstBreak = m_text.find_first_of("\r\n");
    if (firstBreak == std::string_view::npos || m_text[firstBreak] == '\n')
        return string;
    return replaced(string, m_text.substr(firstBreak).starts_with("\r\n") ? "\r\n" : "\r", "\n");
}

std::optional<std::size_t> ClassicLexer::stringLength()
{
    const std::string_view rest = m_text.substr(m_at);
    const std::optional<std::size_t> length = quotedLength(rest);
    // A string that lacks its closing quote runs on to the next string's opening quote, which text follows directly.
    const bool isSuspect = length && *length < rest.size() &&
                           (isLetter(rest[*length]) || startsNumber(rest[*length])) &&
                           rest.substr(0, *length).find_first_of("\r\n") != std::string_view::npos;
    return isSuspect && balance().lacksQuote ? std::nullopt : length;
}

void ClassicLexer::skipToken()
{
    if (peek() != '"') {
        if (token().empty())
            take(1);
    } else if (const std::optional<std::size_t> length = stringLength()) {
        take(*length);
    } else {
        take(trimmedRight(m_text.substr(m_at, m_text.find_first_of("]}\r\n", m_at) - m_at)).size());
    }
}

void ClassicLexer::skip()
{
    std::string closers;
    do {
        const char c = peek();
        if (c == '[' || c == '{') {
            closers += c == '[' ? ']' : '}';
        } else if ((c == ']' || c == '}') && !closers.empty()) {
            // A bracket that closes nothing here belongs to the enclosing block.
            const auto opened = closers.rfind(c);
            if (opened == std::string::npos)
                return;
            closers.resize(opened);
        }
        skipToken();
    } while (!closers.empty() && !atEnd());
}

ClassicLexer::Balance& ClassicLexer::balance()
{
    if (m_balance)
        return *m_balance;
    Balance counted;
    // The second pass, if any, knows that a quote is missing.
    for (const bool lacksQuote : {false, true}) {
        ClassicLexer all(m_text, 0);
        all.m_balance = counted = {.lacksQuote = lacksQuote};
        for (; !all.atEnd(); all.skipToken(), all.m_comments.clear()) {
            const char c = all.peek();
            counted.brackets += c == ']' ? 1 : c == '[' ? -1 : 0;
            counted.braces += c == '}' ? 1 : c == '{' ? -1 : 0;
            counted.lacksQuote = counted.lacksQuote || (c == '"' && !all.stringLength());
        }
        if (!counted.lacksQuote)
            break;
    }
    return m_balance.emplace(counted);
}

int& ClassicLexer::surplusOf(char closing)
{
    return closing == ']' ? balance().brackets : balance().braces;
}

bool ClassicLexer::nextIsScalar()
{
    if (startsNumber(peek()))
        return true;
    const std::string_view word = peekWord();
    return equalIgnoringCase(word, "true") || equalIgnoringCase(word, "false") ||
           (!word.empty() && ((word[0] | ' ') == 'n' || (word[0] | ' ') == 'i') && isNonFinite(word));
}

bool ClassicLexer::nextIsNode()
{
    const std::string_view word = peekWord();
    if (word.empty() || startsNumber(word.front()))
        return false;
    return word == "DEF" || word == "USE" || ClassicLexer(m_text, m_at + word.size()).peek() == '{';
}

std::optional<std::size_t> ClassicLexer::passScalars()
{
    while (nextIsScalar()) {
        const std::size_t start = m_at;
        if (const auto name = nameAfterNumber(token())) {
            m_at = m_end = start + *name;
            return m_at;
        }
        // The # of 1.#QNAN does not start a comment.
        if (std::string_view rest = m_text.substr(start); m_at < m_text.size() && m_text[m_at] == '#')
            m_at = m_end = std::max(m_at, start + takeToken(rest).size());
    }
    return std::nullopt;
}

/// Skips to the closing bracket, or past the last number if the bracket is missing. The numbers are parsed later, in
/// one pass.
void ClassicLexer::passNumberList()
{
    const std::size_t start = m_at;
    while (m_at < m_text.size() && m_text[m_at] != ']' && m_text[m_at] != '}' && m_text[m_at] != '{' &&
           m_text[m_at] != '[') {
        if (m_text[m_at] != '#') {
            ++m_at;
        } else if (std::string_view rest = m_text.substr(m_at - std::min<std::size_t>(m_at, 2));
                   rest.starts_with("1.") && isNonFinite(takeToken(rest))) {
            m_at = m_text.size() - rest.size();
        } else {
            skipComment();
        }
    }
    if (peek() != ']') {
        rewind(start);
        passScalars();
    }
}

ClassicLexer::ValueText ClassicLexer::value(FieldType type)
{
    ValueText value;
    const std::size_t start = next();
    value.bracketed = accept('[');
    const std::size_t begin = value.bracketed ? m_end : start;

    Value::Strings strings;
    std::optional<std::size_t> touchingName;
    if (type.holdsStrings()) {
        while (value.bracketed ? peek() == '"' : strings.empty())
            strings.push_back(string());
    } else if (value.bracketed) {
        passNumberList();
    } else if (!nextIsScalar()) {
        failExpecting(trMessage("a value of type %1", type.name()));
    } else {
        touchingName = passScalars();
    }
    if (value.bracketed && !accept(']')) {
        if (atEnd() || surplusOf(']') >= 0)
            failExpecting(trMessage("\"]\" to close the list"));
        ++surplusOf(']');
        value.isLeftOpen = true;
    }

    value.inner = {begin, value.bracketed && !value.isLeftOpen ? m_end - 1 : m_end};

    if (!type.holdsStrings())
        value.parsed = parseValue(m_text.substr(begin, value.inner.end - begin), type);
    else if (type.multi || strings.size() == 1)
        value.parsed.value = Value(std::move(strings));
    else
        value.parsed.fault = trMessage("SFString takes one string");
    if (touchingName && value.parsed.fault.empty())
        value.parsed = {value.parsed.value, trMessage("there is no space between the number and the next name"),
                        *touchingName - begin, true};
    return value;
}

FieldType ClassicLexer::guessType()
{
    ClassicLexer ahead = this->ahead();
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
