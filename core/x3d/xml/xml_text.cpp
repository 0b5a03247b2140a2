#include "core/x3d/xml/xml_text.h"

#include "core/base/text.h"

#include <algorithm>
#include <charconv>

namespace patina {
namespace {

std::optional<char32_t> entityCharacter(std::string_view name)
{
    switch (hashOf(name)) {
    case hashOf("lt"): return '<';
    case hashOf("gt"): return '>';
    case hashOf("amp"): return '&';
    case hashOf("quot"): return '"';
    case hashOf("apos"): return '\'';
    default: break;
    }
    if (!name.starts_with('#'))
        return std::nullopt;
    const bool hex = name.starts_with("#x");
    name.remove_prefix(hex ? 2 : 1);
    std::uint32_t code = 0;
    const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), code, hex ? 16 : 10);
    const bool isCharacter = code > 0 && code <= 0x10FFFF && !QChar::isSurrogate(code);
    return error == std::errc() && end == name.data() + name.size() && isCharacter ? std::optional<char32_t>(code)
                                                                                   : std::nullopt;
}

bool isForbiddenInXml(char32_t c)
{
    return c < ' ' && !isBlank(static_cast<char>(c));
}

bool needsReference(char32_t character, const SourceText& file)
{
    const Storage& storage = file.storage();
    if (!storage.charset.isLegacy() || Charset::isStandIn(character))
        return false;
    // Text in a guessed character set is written back as its original bytes.
    if (storage.isGuessed && file.text().find(utf8Of(character)) != std::string_view::npos)
        return false;
    // A file that is read as Windows-1252 may declare Latin-1, which shares only its upper part.
    return storage.charset == Charset::windows1252() ? character < 0xA0 || character > 0xFF
                                                     : !storage.charset.holds(character);
}

} // namespace

std::string unescapeXml(std::string_view raw, bool inAttribute)
{
    constexpr std::size_t maxEntity = 12;
    std::string text;
    text.reserve(raw.size());
    for (std::size_t at = 0; at < raw.size(); ++at) {
        if (raw[at] == '&') {
            const auto length = raw.substr(at, maxEntity).find(';');
            const auto character =
                length == std::string_view::npos ? std::nullopt : entityCharacter(raw.substr(at + 1, length - 1));
            if (character) {
                appendUtf8(text, *character);
                at += length;
                continue;
            }
        }
        if (!raw.substr(at).starts_with("\r\n"))
            text += inAttribute && isBlank(raw[at]) ? ' ' : raw[at];
    }
    return text;
}

std::string escapeXml(std::string_view text, char quote, const SourceText* file)
{
    std::string escaped;
    for (const char32_t c : QString::fromUtf8(text.data(), std::ssize(text)).toStdU32String()) {
        if (c == '&')
            escaped += "&amp;";
        else if (c == '<')
            escaped += "&lt;";
        else if (c == '>')
            escaped += "&gt;";
        else if (c == static_cast<char32_t>(quote))
            escaped += quote == '"' ? "&quot;" : "&apos;";
        else if (isForbiddenInXml(c))
            escaped += ' ';
        else if (c < ' ' || (c > 0x7F && file && needsReference(c, *file)))
            escaped += concat("&#", static_cast<std::uint32_t>(c), ';');
        else
            appendUtf8(escaped, c);
    }
    return escaped;
}

std::string xmlName(std::string_view name)
{
    const auto canStart = [](char c) {
        return (c & 0x80) != 0 || c == '_' || c == ':' || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
    };
    std::string legal(name);
    std::ranges::replace_if(legal, [&](char c) { return !canStart(c) && !isDigit(c) && c != '-' && c != '.'; }, '_');
    return !legal.empty() && canStart(legal.front()) ? legal : '_' + legal;
}

bool fitsXml(std::string_view text)
{
    return std::ranges::none_of(text, [](char c) { return isForbiddenInXml(static_cast<unsigned char>(c)); });
}

} // namespace patina
