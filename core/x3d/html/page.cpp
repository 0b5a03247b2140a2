#include "core/x3d/html/page.h"

#include "core/base/text.h"
#include "core/schema/value_parser.h"
#include "core/x3d/html/html_text.h"

#include <algorithm>

namespace patina {
namespace {

/// A browser decides by the server's media type, and the server decides that by the file's name.
bool isServedAsXml(const SourceText& source)
{
    const QString name = source.path().toLower();
    return name.endsWith(".xhtml") ||
           (!name.endsWith(".html") && !name.endsWith(".htm") && trimmed(source.text()).starts_with("<?xml"));
}

/// Returns the text from its first element or doctype on, without the declarations and comments before that.
std::string_view afterProlog(std::string_view text)
{
    for (text = trimmed(text); text.starts_with("<?") || text.starts_with("<!--");) {
        const std::string_view closing = text.starts_with("<?") ? ">" : "-->";
        const std::size_t end = text.find(closing);
        text = end == std::string_view::npos ? "" : trimmed(text.substr(end + closing.size()));
    }
    return text;
}

} // namespace

Page::Page(const SourceText& source)
    : m_isHtml(!isServedAsXml(source)), m_soup(readTagSoup(source, m_isHtml ? SoupRules::Html : SoupRules::Xhtml))
{
    const TagTree& tree = m_soup.tree;
    for (const Tag* holder : tree.roots()) {
        const Tag* x3d = std::find_if(holder, holder->next(),
                                      [&](const Tag& tag) { return equalIgnoringCase(tree.localNameOf(tag), "x3d"); });
        std::string url = attribute(*holder, "src");
        if (const Value urls = parseValue(attribute(*holder, "url"), {BaseType::String, true}).value;
            url.empty() && urls.size() > 0)
            url = urls.strings().front();
        if (x3d != holder->next())
            m_scenes.push_back({holder, x3d, attribute(*holder, "id"), {}});
        else if (!url.empty())
            m_scenes.push_back({holder, nullptr, attribute(*holder, "id"), url});
    }
}

std::string Page::attribute(const Tag& tag, std::string_view name) const
{
    const TagAttribute* found = m_soup.tree.attribute(tag, name);
    return found ? unescapeHtml(m_soup.tree.slice(found->value)) : std::string();
}

bool startsAsPage(std::string_view text)
{
    const std::string start = lowerCase(afterProlog(text).substr(0, 14));
    return start == "<!doctype html" || start.starts_with("<html");
}

bool startsWithHtmlElement(std::string_view text)
{
    const std::string_view start = afterProlog(text);
    return start.starts_with('<') &&
           isAmong(start.substr(1, start.find_first_of("> \t\r\n") - 1),
                   "head body meta title link style script div p h1 h2 h3 h4 h5 h6 main section x3d-canvas");
}

} // namespace patina
