#include "core/x3d/html/tag_soup.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/x3d/html/open_elements.h"

#include <algorithm>

namespace patina {
namespace {

// The HTML standard, 13.1.2.
constexpr std::string_view voidElements = "area base br col embed hr img input link meta param source track wbr";
constexpr std::string_view textElements = "iframe noembed noframes noscript script style textarea title xmp";
constexpr std::string_view spaces = " \t\r\n\f";

class SoupReader {
public:
    SoupReader(const SourceText& source, SoupRules rules)
        : m_source(source), m_text(source.text()), m_rules(rules), m_soup{{m_text}, {}},
          m_outside(rules == SoupRules::Html)
    {
    }

    TagSoup read()
    {
        std::size_t soundEnd = m_text.size();
        while ((m_at = m_text.find('<', m_at)) != none) {
            const std::size_t start = m_at;
            if (!readMarkup()) {
                soundEnd = start;
                break;
            }
        }
        while (!m_open.empty())
            closeWithoutTag(soundEnd);
        return std::move(m_soup);
    }

private:
    static constexpr std::size_t none = std::string_view::npos;

    bool isHtml() const { return m_rules == SoupRules::Html; }
    bool isRecording() const { return m_rules == SoupRules::Xml || (!m_open.empty() && m_templates == 0); }
    char at(std::size_t offset) const { return offset < m_text.size() ? m_text[offset] : '\0'; }
    std::size_t firstOf(std::string_view marks, std::size_t from) const
    {
        return std::min(m_text.find_first_of(marks, from), m_text.size());
    }
    std::size_t pastSpaces(std::size_t from) const
    {
        return std::min(m_text.find_first_not_of(spaces, from), m_text.size());
    }
    void fault(std::size_t offset, std::string cause)
    {
        if (isRecording())
            m_soup.faults.push_back({offset, std::move(cause)});
    }

    bool passTo(std::string_view mark, std::size_t from)
    {
        const std::size_t found = m_text.find(mark, from);
        m_at = found + mark.size();
        return found != none;
    }

    /// Reads the markup that starts at a `<`. Returns false if the text ends inside it.
    bool readMarkup()
    {
        const std::string_view rest = m_text.substr(m_at);
        if (rest.starts_with("<!--"))
            return readSection(Tag::Kind::Comment, 4, "-->");
        if (!isHtml() && rest.starts_with("<![CDATA["))
            return readSection(Tag::Kind::Cdata, 9, "]]>");
        if (rest.starts_with("</") && isLetter(at(m_at + 2)))
            return readEndTag();
        if (isLetter(at(m_at + 1)))
            return readStartTag();
        if (rest.starts_with("<!") || rest.starts_with("<?") || rest.starts_with("</")) {
            const bool hasSubset = !isHtml() && rest.starts_with("<!DOCTYPE") && at(firstOf("[>", m_at)) == '[';
            return (!hasSubset || passTo("]", m_at)) && passTo(">", m_at);
        }
        if (!isHtml())
            fault(m_at, trMessage("this < does not start a tag"));
        ++m_at;
        return true;
    }

    bool readSection(Tag::Kind kind, std::size_t opening, std::string_view closing)
    {
        const std::size_t start = m_at;
        // In HTML, <!--> is a whole comment.
        if (!passTo(closing, start + (isHtml() ? 2 : opening)))
            return false;
        const std::size_t end = m_at - closing.size();
        if (isRecording())
            m_soup.tree.tags.push_back(
                {.kind = kind, .whole = {start, m_at}, .content = {std::min(start + opening, end), end}});
        return true;
    }

    Range readName(std::size_t from)
    {
        m_at = firstOf(isHtml() ? " \t\r\n\f/>" : " \t\r\n\f/><", from);
        return {from, m_at};
    }

    bool readStartTag()
    {
        TagTree& tree = m_soup.tree;
        Tag tag{.whole = {m_at, m_at}, .firstAttribute = static_cast<std::uint32_t>(tree.attributes.size())};
        tag.name = readName(m_at + 1);
        const std::optional<bool> hasSlash = readAttributes();
        if (!hasSlash)
            return false;
        tag.attributeCount = static_cast<std::uint32_t>(tree.attributes.size()) - tag.firstAttribute;
        tag.content = {m_at, m_at};
        tag.whole.end = tag.content.end;

        const std::string name = lowerCase(tree.slice(tag.name));
        tag.selfClosing = isHtml() ? isAmong(name, voidElements) : *hasSlash;
        tag.hasIgnoredSlash = *hasSlash && !tag.selfClosing;
        const bool holdsText = isHtml() && isAmong(name, textElements);
        const bool isTemplate = m_rules != SoupRules::Xml && name == "template" && !tag.selfClosing;
        m_templates += isTemplate ? 1 : 0;
        if (holdsText || m_templates > 0 ||
            (!isRecording() && !isAmong(lowerCase(tree.localNameOf(tag)), "x3d x3d-canvas x3dcanvas"))) {
            tree.attributes.resize(tag.firstAttribute);
            if (!holdsText && m_templates == 0)
                m_outside.open(name, tag.selfClosing);
            return !holdsText || passTextOf(name);
        }
        if (!tag.selfClosing)
            m_open.push_back(tree.tags.size());
        tree.tags.push_back(tag);
        checkTagDepth(m_open.size(), m_source, tag.whole.begin);
        return true;
    }

    bool passTextOf(std::string_view name)
    {
        while (passTo("</", m_at)) {
            const char after = at(m_at + name.size());
            if (equalIgnoringCase(m_text.substr(m_at, name.size()), name) &&
                (after == '>' || after == '/' || spaces.find(after) != none))
                return passTo(">", m_at);
        }
        return false;
    }

    /// Reads to the end of the tag, and returns whether it ends with a slash. Returns nothing if the text ends first.
    std::optional<bool> readAttributes()
    {
        for (bool hasSlash = false;;) {
            const std::size_t last = m_at;
            m_at = pastSpaces(m_at);
            if (m_at == m_text.size())
                return std::nullopt;
            if (at(m_at) == '>') {
                ++m_at;
                return hasSlash && (m_at == last + 1 || !isHtml());
            }
            if (at(m_at) == '<' && !isHtml()) {
                fault(last, trMessage("this tag has no closing >"));
                m_at = last;
                return hasSlash;
            }
            hasSlash = at(m_at) == '/';
            if (hasSlash)
                ++m_at;
            else
                readAttribute();
        }
    }

    void readAttribute()
    {
        const Range name(m_at, firstOf(isHtml() ? " \t\r\n\f/>=" : " \t\r\n\f/>=<", m_at + 1));
        const std::size_t equals = pastSpaces(name.end);
        Range value(name.end, name.end);
        m_at = name.end;
        if (at(equals) == '=')
            value = readValue(pastSpaces(equals + 1));
        else if (!isHtml())
            fault(name.begin, trMessage("an attribute needs the form name=\"value\""));
        if (at(equals) == '=' || isHtml())
            m_soup.tree.attributes.push_back({{name.begin, m_at}, name, value});
    }

    Range readValue(std::size_t start)
    {
        const char quote = at(start);
        if (quote != '"' && quote != '\'') {
            m_at = firstOf(" \t\r\n\f>", start);
            m_at -= !isHtml() && m_at > start && m_text.substr(m_at - 1).starts_with("/>") ? 1 : 0;
            if (!isHtml())
                fault(start, trMessage("this value is not in quotes"));
            return {start, m_at};
        }
        const std::size_t end = std::min(m_text.find(quote, start + 1), m_text.size());
        m_at = std::min(end + 1, m_text.size());
        const std::string_view value = m_text.substr(start + 1, end - start - 1);
        const bool endsWell = end < m_text.size() && std::string_view(" \t\r\n/>").find(at(end + 1)) != none;
        if (isHtml() || endsWell)
            return {start + 1, end};
        // The quote that was found opens a later value, so this value ends before that attribute's name, or with its
        // tag.
        const std::size_t tagEnd = value.find('>');
        const std::string_view own = tagEnd != none         ? value.substr(0, tagEnd)
                                     : value.ends_with('=') ? value.substr(0, value.find_last_of(spaces) + 1)
                                                            : value;
        if (own.size() == value.size())
            return {start + 1, end};
        fault(start, trMessage("this value has no closing quote"));
        m_at = start + 1 + trimmedRight(own.substr(0, own.size() - (own.ends_with('/') ? 1 : 0))).size();
        return {start + 1, m_at};
    }

    bool readEndTag()
    {
        const std::size_t start = m_at;
        const std::string_view name = m_soup.tree.slice(readName(m_at + 2));
        if (!isHtml() && at(pastSpaces(m_at)) == '<')
            fault(m_at, trMessage("this tag has no closing >"));
        else if (!passTo(">", m_at))
            return false;

        if (m_templates > 0) {
            m_templates -= equalIgnoringCase(name, "template") ? 1 : 0;
            return true;
        }
        const auto isNamed = [&](std::size_t open) {
            return equalIgnoringCase(m_soup.tree.slice(m_soup.tree.tags[open].name), name);
        };
        if (std::ranges::any_of(m_open, isNamed)) {
            while (!isNamed(m_open.back()))
                closeWithoutTag(start);
            if (!isHtml() && m_soup.tree.slice(m_soup.tree.tags[m_open.back()].name) != name)
                fault(start, trMessage("this closing tag differs from its opening tag in letter case"));
            close(start, m_at);
        } else if (!isEarlyEndOfPage(name) && m_outside.close(lowerCase(name))) {
            while (!m_open.empty())
                closeWithoutTag(start);
        } else {
            fault(start, trMessage("this closing tag does not match the element that is open"));
        }
        return true;
    }

    /// In HTML, `</body>` and `</html>` close nothing. They are taken to end a scene only if the scene does not go on.
    bool isEarlyEndOfPage(std::string_view name) const
    {
        if (!isHtml() || m_open.empty() || !isAmong(lowerCase(name), "body html"))
            return false;
        for (std::size_t end = m_text.find("</", m_at); end != none; end = m_text.find("</", end + 2)) {
            if (equalIgnoringCase(m_text.substr(end + 2, 3), "x3d"))
                return true;
        }
        return false;
    }

    Tag& close(std::size_t contentEnd, std::size_t end)
    {
        Tag& tag = m_soup.tree.tags[m_open.back()];
        tag.descendants = static_cast<std::uint32_t>(m_soup.tree.tags.size() - m_open.back() - 1);
        tag.content.end = static_cast<std::uint32_t>(contentEnd);
        tag.whole.end = static_cast<std::uint32_t>(end);
        m_open.pop_back();
        return tag;
    }

    void closeWithoutTag(std::size_t before)
    {
        const Tag& open = m_soup.tree.tags[m_open.back()];
        fault(open.whole.begin, trMessage("<%1> has no closing tag", m_soup.tree.slice(open.name)));
        const std::size_t end =
            std::max<std::size_t>(trimmedRight(m_text.substr(0, before)).size(), open.content.begin);
        close(end, end).isLeftOpen = true;
    }

    const SourceText& m_source;
    std::string_view m_text;
    SoupRules m_rules;
    TagSoup m_soup;
    std::size_t m_at = 0;
    std::vector<std::size_t> m_open; ///< The indices of the open tags.
    OpenElements m_outside;
    int m_templates = 0; ///< The number of open templates. A template's content is not part of the page.
};

} // namespace

TagSoup readTagSoup(const SourceText& source, SoupRules rules)
{
    return SoupReader(source, rules).read();
}

} // namespace patina
