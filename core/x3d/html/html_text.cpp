#include "core/x3d/html/html_text.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/schema/value_parser.h"

#include <QColor>
#include <QScopeGuard>
#include <gumbo.h>

#include <algorithm>

namespace patina {
namespace {

/// Returns the channels of an `rgb()` or `rgba()` colour, from 0 to 1. Empty for any other text.
Value::Reals functionalColor(std::string_view text)
{
    Value::Reals shares;
    if (!text.starts_with("rgb") || !text.ends_with(')'))
        return shares;
    std::string list(text.substr(text.find('(') + 1));
    std::ranges::replace_if(list, [](char c) { return c == ',' || c == '/' || c == ')'; }, ' ');
    for (const std::string_view word : words(list)) {
        const bool isPercentage = word.ends_with('%');
        const auto number = parseReal(word.substr(0, word.size() - (isPercentage ? 1 : 0)));
        if (!number)
            return {};
        shares.push_back(std::clamp(*number / (isPercentage ? 100 : shares.size() < 3 ? 255 : 1), 0.0, 1.0));
    }
    return shares;
}

Value::Reals namedColor(std::string text)
{
    // Qt lacks #rgba, and has forms of nine and twelve digits that CSS lacks.
    if (text.starts_with('#') && text.size() == 5)
        text = {'#', text[1], text[1], text[2], text[2], text[3], text[3], text[4], text[4]};
    if (text.starts_with('#') && text.size() > 9)
        return {};
    // CSS has the alpha last, and Qt first.
    if (text.starts_with('#') && text.size() == 9)
        std::rotate(text.begin() + 1, text.end() - 2, text.end());
    const QColor color = QColor::fromString(QString::fromStdString(text));
    return color.isValid() ? Value::Reals{color.redF(), color.greenF(), color.blueF(), color.alphaF()} : Value::Reals();
}

} // namespace

std::string unescapeHtml(std::string_view raw)
{
    if (raw.find('&') == std::string_view::npos)
        return std::string(raw);
    // Gumbo has the table of some 2,000 names, and the rules for those with no semicolon.
    const std::string page = concat("<html a=\"", replaced(raw, "\"", "&quot;"), "\">");
    GumboOptions options = kGumboDefaultOptions;
    options.max_errors = 0;
    GumboOutput* parsed = gumbo_parse_with_options(&options, page.data(), page.size());
    const auto release = qScopeGuard([&] { gumbo_destroy_output(&options, parsed); });
    return gumbo_get_attribute(&parsed->root->v.element.attributes, "a")->value;
}

Value cssColor(std::string_view text, FieldType type)
{
    const std::string lower = lowerCase(trimmed(text));
    Value::Reals shares = lower.find('(') == std::string::npos ? namedColor(lower) : functionalColor(lower);
    if (shares.size() != 3 && shares.size() != 4)
        return {};
    shares.resize(type.width(), 1);
    for (double& share : shares)
        share = roundedTo(4, share);
    return Value(std::move(shares));
}

} // namespace patina
