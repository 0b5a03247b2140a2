#include "core/exchange/xml3d/markup.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/scene/problem.h"

#include <QRegularExpression>

#include <algorithm>

namespace patina {
namespace {

QString localName(const QString& name)
{
    return name.section(':', -1).toLower();
}

MarkupElement elementOf(const QRegularExpressionMatch& tag)
{
    static const QRegularExpression attribute(R"re(([^\s=/]+)\s*=\s*(?|"([^"]*)"|'([^']*)'|(\S+)))re");
    MarkupElement element{localName(tag.captured(2))};
    for (const QRegularExpressionMatch& found : attribute.globalMatch(tag.captured(3)))
        element.attributes[localName(found.captured(1))] = found.captured(2).replace("&amp;", "&");
    return element;
}

} // namespace

QString MarkupElement::attribute(const QString& key) const
{
    const auto found = attributes.find(key);
    return found == attributes.end() ? QString() : found->second;
}

const MarkupElement* MarkupElement::find(const QString& key, const QString& value) const
{
    if ((key.isEmpty() ? name : attribute(key)) == value)
        return this;
    for (const MarkupElement& child : children) {
        if (const MarkupElement* found = child.find(key, value))
            return found;
    }
    return nullptr;
}

MarkupElement parseMarkup(const QString& page, const QString& path)
{
    static const QRegularExpression tags(R"re(<!--|<(/?)([A-Za-z][^\s/>]*)((?:[^>"']++|"[^"]*+"|'[^']*+')*+)>)re");
    // HTML never closes the first of these, and need not close the last.
    static const QStringList leaves{"img", "br", "hr", "meta", "link", "input", "source", "p", "li"};
    std::vector<MarkupElement> open(1);
    const auto close = [&] {
        open[open.size() - 2].children.push_back(std::move(open.back()));
        open.pop_back();
    };
    const auto past = [&](const QString& mark, qsizetype from) {
        const qsizetype found = page.indexOf(mark, from, Qt::CaseInsensitive);
        return found < 0 ? page.size() : found + mark.size();
    };
    for (qsizetype at = 0; at < page.size();) {
        // Checking the whole page's UTF-16 at every tag would take quadratic time.
        const QRegularExpressionMatch tag = tags.match(page, at, QRegularExpression::NormalMatch,
                                                       at == 0 ? QRegularExpression::NoMatchOption
                                                               : QRegularExpression::DontCheckSubjectStringMatchOption);
        if (!tag.hasMatch())
            break;
        open.back().text += QStringView(page).mid(at, tag.capturedStart() - at);
        at = tag.capturedEnd();
        if (tag.captured() == "<!--") {
            at = past("-->", at);
        } else if (tag.capturedLength(1) > 0) {
            const auto root = open.rend() - 1; // No tag closes the page itself.
            const auto matching =
                std::find_if(open.rbegin(), root, [name = localName(tag.captured(2))](const MarkupElement& one) {
                    return one.name == name;
                });
            for (auto count = matching == root ? 0 : matching - open.rbegin() + 1; count > 0; --count)
                close();
        } else {
            const QString name = open.emplace_back(elementOf(tag)).name;
            const bool isEmpty = tag.captured(3).endsWith('/') || leaves.contains(name);
            const bool isCode = !isEmpty && (name == "script" || name == "style");
            at = isCode ? past("</" + name, at) : at;
            if (isEmpty || isCode)
                close();
        }
        if (open.size() + 8 > limits::depth)
            throw FileError(path, {}, concat("the page is nested deeper than the limit of ", limits::depth));
    }
    while (open.size() > 1)
        close();
    return std::move(open.front());
}

} // namespace patina
