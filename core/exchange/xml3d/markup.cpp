#include "core/exchange/xml3d/markup.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/x3d/shared/text_file.h"

#include <QDomDocument>
#include <QFileInfo>

#include <gumbo.h>

#include <span>

namespace patina {
namespace {

QString localName(const QString& name)
{
    return name.section(':', -1).toLower();
}

MarkupElement elementOf(const QDomElement& given, const QString& path, std::size_t depth)
{
    checkNesting(depth, path);
    MarkupElement element{localName(given.tagName())};
    const QDomNamedNodeMap attributes = given.attributes();
    for (int i = 0; i < attributes.size(); ++i)
        element.attributes[localName(attributes.item(i).nodeName())] = attributes.item(i).nodeValue();
    for (QDomNode child = given.firstChild(); !child.isNull(); child = child.nextSibling()) {
        if (child.isElement())
            element.children.push_back(elementOf(child.toElement(), path, depth + 1));
        else if (child.isText())
            element.text += child.nodeValue();
    }
    return element;
}

/// A parsed page. It points into the text, which must outlast it.
class HtmlTree {
public:
    explicit HtmlTree(std::string_view text) : m_options(kGumboDefaultOptions)
    {
        // Each error would keep a copy of the open tags.
        m_options.max_errors = 0;
        m_output = gumbo_parse_with_options(&m_options, text.data(), text.size());
    }
    HtmlTree(const HtmlTree&) = delete;
    HtmlTree& operator=(const HtmlTree&) = delete;
    ~HtmlTree() { gumbo_destroy_output(&m_options, m_output); }

    const GumboElement& root() const { return m_output->root->v.element; }

private:
    GumboOptions m_options;
    GumboOutput* m_output;
};

template <typename T> std::span<T* const> entriesOf(const GumboVector& list)
{
    return {reinterpret_cast<T* const*>(list.data), list.length};
}

std::string_view nameOf(const GumboElement& element)
{
    if (element.tag != GUMBO_TAG_UNKNOWN)
        return gumbo_normalized_tagname(element.tag);
    const std::string_view tag(element.original_tag.data, element.original_tag.length);
    return tag.empty() ? tag : tag.substr(1, tag.find_first_of(" \t\r\n\f/>") - 1);
}

/// In HTML, `<transform/>` stays open until its parent ends. Gumbo does not tell unknown tags apart, so there it would
/// take its parent's end tag, and all that follows would be misplaced. This gives each an end tag of its own.
std::string withEndTags(std::string_view page)
{
    const HtmlTree tree(page);
    std::map<const char*, std::string_view> ends;
    for (std::vector open{&tree.root()}; !open.empty();) {
        const GumboElement& element = *open.back();
        open.pop_back();
        const std::string_view tag(element.original_tag.data, element.original_tag.length);
        if (element.tag == GUMBO_TAG_UNKNOWN && tag.ends_with("/>"))
            ends[tag.data() + tag.size()] = nameOf(element);
        for (const GumboNode* child : entriesOf<GumboNode>(element.children)) {
            if (child->type == GUMBO_NODE_ELEMENT)
                open.push_back(&child->v.element);
        }
    }
    std::string closed;
    const char* from = page.data();
    for (const auto& [at, name] : ends) {
        closed.append(from, at).append(concat("</", name, '>'));
        from = at;
    }
    return closed.append(from, page.data() + page.size());
}

MarkupElement elementOf(const GumboElement& given, const QString& path, std::size_t depth)
{
    checkNesting(depth, path);
    MarkupElement element{localName(toQt(nameOf(given)))};
    for (const GumboAttribute* attribute : entriesOf<GumboAttribute>(given.attributes))
        element.attributes[localName(attribute->name)] = attribute->value;
    for (const GumboNode* child : entriesOf<GumboNode>(given.children)) {
        if (child->type == GUMBO_NODE_ELEMENT)
            element.children.push_back(elementOf(child->v.element, path, depth + 1));
        else if (child->type == GUMBO_NODE_TEXT || child->type == GUMBO_NODE_WHITESPACE)
            element.text += child->v.text.text;
    }
    return element;
}

/// Returns nothing, and adds a loss, if the text is not XML.
std::optional<MarkupElement> parseXml(std::string_view text, const QString& path, ImportLosses& losses)
{
    QDomDocument document;
    QString fault;
    qsizetype line = 0;
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    const QDomDocument::ParseResult result = document.setContent(toQt(trimmed(text)));
    fault = result.errorMessage;
    line = result.errorLine;
#else
    int faultyLine = 0;
    document.setContent(toQt(trimmed(text)), &fault, &faultyLine);
    line = faultyLine;
#endif
    if (fault.isEmpty())
        return elementOf(document.documentElement(), path, 0);
    losses.insert(
        trMessage("%1 is read as HTML, because line %2 is not valid XML: %3", QFileInfo(path).fileName(), line, fault));
    return std::nullopt;
}

} // namespace

QString MarkupElement::attribute(const QString& key) const
{
    const auto found = attributes.find(key);
    return found == attributes.end() ? QString() : found->second;
}

const MarkupElement* MarkupElement::find(const QString& tag) const
{
    if (name == tag)
        return this;
    for (const MarkupElement& child : children) {
        if (const MarkupElement* found = child.find(tag))
            return found;
    }
    return nullptr;
}

QString MarkupElement::style(const QString& property) const
{
    QString value;
    for (const QString& declaration : attribute("style").split(';')) {
        if (const QString key = declaration.section(':', 0, 0).trimmed().toLower();
            key == property || key == "-webkit-" + property)
            value = declaration.section(':', 1).remove("!important").trimmed();
    }
    return value;
}

MarkupElement parseMarkup(const QByteArray& bytes, const QString& path, ImportLosses& losses)
{
    const auto source = decodeText(bytes, path);
    const bool isHtml = QFileInfo(path).suffix().startsWith("htm", Qt::CaseInsensitive);
    std::optional<MarkupElement> top = isHtml ? std::nullopt : parseXml(source->text(), path, losses);
    if (!top) {
        const std::string page = withEndTags(source->text());
        top = elementOf(HtmlTree(page).root(), path, 0);
    }
    MarkupElement root;
    root.children.push_back(std::move(*top));
    return root;
}

} // namespace patina
