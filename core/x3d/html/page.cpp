#include "core/x3d/html/page.h"

#include "core/base/text.h"
#include "core/schema/value_parser.h"
#include "core/x3d/html/html_text.h"

#include <algorithm>

namespace patina {
namespace {

/// A browser goes by the type that the server gives, and the server by the name.
bool isServedAsXml(const SourceText& source)
{
    const QString name = source.path().toLower();
    return name.endsWith(".xhtml") ||
           (!name.endsWith(".html") && !name.endsWith(".htm") && trimmed(source.text()).starts_with("<?xml"));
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
    for (text = trimmed(text); text.starts_with("<?") || text.starts_with("<!--");) {
        const std::string_view closing = text.starts_with("<?") ? ">" : "-->";
        const std::size_t end = text.find(closing);
        text = end == std::string_view::npos ? "" : trimmed(text.substr(end + closing.size()));
    }
    const std::string start = lowerCase(text.substr(0, 14));
    return start == "<!doctype html" || start.starts_with("<html");
}

} // namespace patina
