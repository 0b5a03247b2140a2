#include "core/x3d/json/json_parser.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <algorithm>
#include <charconv>

namespace patina {
namespace {

constexpr std::string_view escapeLetters = "\"\\/bfnrt";
constexpr std::string_view escapedCharacters = "\"\\/\b\f\n\r\t";

class JsonParser {
public:
    explicit JsonParser(const SceneBuilder& builder) : m_builder(builder), m_text(builder.text()) {}

    Json parse()
    {
        Json root = value(0);
        if (peek() != '\0')
            m_builder.fail(m_at, trMessage("there is more text after the end of the JSON"));
        return root;
    }

private:
    char peek()
    {
        while (m_at < m_text.size() && isBlank(m_text[m_at]))
            ++m_at;
        return m_at < m_text.size() ? m_text[m_at] : '\0';
    }

    bool accept(char mark)
    {
        const bool found = peek() == mark;
        m_at += found ? 1 : 0;
        return found;
    }

    [[noreturn]] void failExpecting(std::string_view what) const
    {
        m_builder.fail(m_at, m_at >= m_text.size() ? trMessage("the file ends too early: expected %1", what)
                                                   : trMessage("expected %1", what));
    }

    Json value(std::size_t depth)
    {
        // A node takes up to three levels of JSON.
        if (depth > 3 * limits::depth + 3)
            m_builder.fail(m_at, trMessage("nodes are nested deeper than the limit of %1", limits::depth));
        Json json;
        const char first = peek();
        const std::size_t begin = m_at;
        if (first == '"') {
            json.kind = Json::Kind::String;
            json.string = string();
        } else if (accept('{')) {
            json.kind = Json::Kind::Object;
            items(json, '}', depth);
        } else if (first == '[' && !skipNumberArray()) {
            ++m_at;
            json.kind = Json::Kind::Array;
            items(json, ']', depth);
        } else if (first != '[') {
            m_at = std::min(m_text.find_first_of(" \t\r\n,]}:\"{[", m_at), m_text.size());
            if (m_at == begin)
                failExpecting(trMessage("a value"));
        }
        json.range = {begin, m_at};
        return json;
    }

    bool skipNumberArray()
    {
        int open = 0;
        bool filled = false;
        for (std::size_t at = m_at; at < m_text.size(); ++at) {
            const char c = m_text[at];
            if (c == '"' || c == '{' || c == '}')
                return false;
            open += c == '[' ? 1 : c == ']' ? -1 : 0;
            filled = filled || (c != '[' && c != ']' && !isBlank(c));
            if (open == 0) {
                m_at = filled ? at + 1 : m_at;
                return filled;
            }
        }
        return false;
    }

    void items(Json& parent, char closing, std::size_t depth)
    {
        while (!accept(closing)) {
            std::string key;
            peek();
            const auto start = static_cast<std::uint32_t>(m_at);
            if (closing == '}') {
                if (peek() != '"')
                    failExpecting(trMessage("a name in double quotes, or }"));
                key = string();
                if (!accept(':'))
                    failExpecting(trMessage("a colon"));
            }
            Json& item = parent.items.emplace_back(value(depth + 1));
            item.key = std::move(key);
            item.keyStart = start;
            if (!accept(',') && peek() != closing)
                failExpecting(trMessage("a comma or %1", closing));
        }
    }

    char32_t codeUnit()
    {
        const std::string_view digits = m_text.substr(m_at, 4);
        std::uint16_t unit = 0;
        if (digits.size() < 4 || std::from_chars(digits.data(), digits.data() + 4, unit, 16).ptr != digits.data() + 4)
            failExpecting(trMessage("four hexadecimal digits"));
        m_at += 4;
        return unit;
    }

    char32_t escapedCodePoint()
    {
        char32_t code = codeUnit();
        if (QChar::isHighSurrogate(code) && m_text.substr(m_at).starts_with("\\u")) {
            m_at += 2;
            const char32_t low = codeUnit();
            if (QChar::isLowSurrogate(low))
                code = QChar::surrogateToUcs4(static_cast<char16_t>(code), static_cast<char16_t>(low));
        }
        return QChar::isSurrogate(code) ? U'\uFFFD' : code;
    }

    std::string string()
    {
        const std::size_t begin = m_at++;
        std::string text;
        while (m_at < m_text.size()) {
            const char c = m_text[m_at++];
            if (c == '"')
                return text;
            const char following = m_at < m_text.size() ? m_text[m_at] : '\0';
            const auto letter = c == '\\' ? escapeLetters.find(following) : std::string_view::npos;
            if (letter != std::string_view::npos) {
                text += escapedCharacters[letter];
                ++m_at;
            } else if (c == '\\' && following == 'u') {
                ++m_at;
                appendUtf8(text, escapedCodePoint());
            } else {
                text += c;
            }
        }
        m_builder.fail(begin, trMessage("this string has no closing quote"));
    }

    const SceneBuilder& m_builder;
    std::string_view m_text;
    std::size_t m_at = 0;
};

} // namespace

const Json* Json::member(std::string_view name) const
{
    const auto found = std::ranges::find(items, name, &Json::key);
    return kind != Kind::Object || found == items.end() ? nullptr : &*found;
}

std::string Json::stringAt(std::string_view name) const
{
    const Json* found = member(name);
    return found ? found->string : std::string();
}

Json parseJson(const SceneBuilder& builder)
{
    return JsonParser(builder).parse();
}

std::string jsonString(std::string_view text)
{
    std::string escaped = "\"";
    for (const char c : text) {
        if (const auto letter = escapedCharacters.find(c); letter != std::string_view::npos && c != '/')
            escaped += concat('\\', escapeLetters[letter]);
        else if (static_cast<unsigned char>(c) < ' ')
            escaped += concat("\\u00", c >> 4, "0123456789abcdef"[c & 15]);
        else
            escaped += c;
    }
    return escaped + '"';
}

} // namespace patina
