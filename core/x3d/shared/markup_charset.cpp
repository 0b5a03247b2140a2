#include "core/x3d/shared/markup_charset.h"

#include "core/base/text.h"

#include <QRegularExpression>

#include <map>

namespace patina {

namespace {

/// Copies markup from its start, one stretch at a time.
class ReferenceWriter {
public:
    ReferenceWriter(std::string_view markup, Charset charset, bool isHtml)
        : m_rest(markup), m_charset(std::move(charset)), m_isHtml(isHtml)
    {
    }

    std::optional<std::string> run()
    {
        while (!m_rest.empty() && m_isPossible) {
            copy(m_rest.find('<'), true);
            if (m_rest.starts_with("<!--"))
                copy(m_rest.find("-->"), false);
            else if (m_rest.starts_with("<![CDATA["))
                copy(m_rest.find("]]>"), false);
            else if (m_rest.starts_with("<?") || m_rest.starts_with("<!"))
                copy(m_rest.find('>'), false);
            else
                copyTag();
        }
        return m_isPossible ? std::optional(std::move(m_written)) : std::nullopt;
    }

private:
    void copyTag()
    {
        const std::string name = lowerCase(m_rest.substr(0, m_rest.find_first_of(" \t\r\n/>")));
        for (copy(m_rest.find_first_of("\"'>"), false); !m_rest.empty() && !m_rest.starts_with('>');
             copy(m_rest.find_first_of("\"'>"), false)) {
            const std::size_t closing = m_rest.find(m_rest.front(), 1);
            copy(closing == std::string_view::npos ? closing : closing + 1, true);
        }
        if (!m_isHtml || (name != "<script" && name != "<style"))
            return;
        std::size_t end = m_rest.find("</");
        while (end != std::string_view::npos && lowerCase(m_rest.substr(end + 2, name.size() - 1)) != name.substr(1))
            end = m_rest.find("</", end + 2);
        copy(end, false);
    }

    void copy(std::size_t length, bool takesReferences)
    {
        std::string_view stretch = m_rest.substr(0, length);
        m_rest.remove_prefix(stretch.size());
        while (!stretch.empty()) {
            const char32_t character = takeCodePoint(stretch);
            if (character < 0x80 || holds(character)) {
                appendUtf8(m_written, character);
            } else {
                m_written += concat("&#", static_cast<std::uint32_t>(character), ';');
                m_isPossible = m_isPossible && takesReferences;
            }
        }
    }

    bool holds(char32_t character)
    {
        const auto [known, isNew] = m_held.try_emplace(character);
        if (isNew)
            known->second = m_charset.holds(character);
        return known->second;
    }

    std::string_view m_rest;
    Charset m_charset;
    bool m_isHtml;
    std::string m_written;
    bool m_isPossible = true;
    std::map<char32_t, bool> m_held;
};

} // namespace

Range charsetDeclarationIn(std::string_view text)
{
    // A browser looks this far (the HTML standard, 13.2.3.2).
    const std::string_view start = text.substr(0, 1024);
    if (!trimmed(start).starts_with('<'))
        return {};
    static const QRegularExpression declaration(
        R"((?|^\s*<\?xml[^>]*\sencoding\s*=\s*["']\s*([^\s"'>]*)|(?is)<(?:html|!doctype\s+html).*?<meta\s[^>]*charset\s*=\s*["']?([\w.:-]+)))");
    const QRegularExpressionMatch match = declaration.match(QString::fromLatin1(QByteArrayView(start)));
    return match.hasMatch() ? Range(match.capturedStart(1), match.capturedEnd(1)) : Range();
}

std::string declaredCharsetName(std::string_view text)
{
    const Range name = charsetDeclarationIn(text);
    return std::string(text.substr(name.begin, name.end - name.begin));
}

std::optional<std::string> withCharacterReferences(std::string_view markup, const Charset& charset, bool isHtml)
{
    return ReferenceWriter(markup, charset, isHtml).run();
}

} // namespace patina
