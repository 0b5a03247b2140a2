#include "core/exchange/xml3d/xml3d_page.h"

#include "core/base/translation.h"
#include "core/exchange/xml3d/xml3d_data.h"

#include <QColor>

namespace patina {
namespace {

/// Returns an invalid colour if the element has no background, so that what lies behind it shows.
QColor colorOf(const MarkupElement& element)
{
    for (const QString& css :
         {element.style("background-color"), element.style("background"), element.attribute("bgcolor")}) {
        Value::Reals levels =
            css.startsWith("rgb") ? numbersIn(css.section('(', 1).section(')', 0, 0)) : Value::Reals();
        levels.resize(levels.size() < 3 ? 0 : 4, 1);
        const auto share = [&](int i) {
            return static_cast<float>(std::clamp(levels[i] / (i < 3 ? 255 : 1), 0.0, 1.0));
        };
        const QColor color = levels.empty() ? QColor::fromString(css.section(' ', 0, 0))
                                            : QColor::fromRgbF(share(0), share(1), share(2), share(3));
        if (color.isValid() && color.alpha() > 0)
            return color;
    }
    return {};
}

/// Returns nothing if the scene is not at or under the element.
std::optional<QColor> colorBehind(const MarkupElement& element, const MarkupElement& scene)
{
    if (&element == &scene)
        return colorOf(element);
    for (const MarkupElement& child : element.children) {
        if (const std::optional<QColor> inner = colorBehind(child, scene))
            return inner->isValid() ? *inner : colorOf(element);
    }
    return std::nullopt;
}

/// Returns the number of scenes.
int reportLosses(const MarkupElement& element, ImportLosses& losses)
{
    const auto isHandler = [](const auto& attribute) { return attribute.first.startsWith("on"); };
    if (element.name == "script" || std::ranges::any_of(element.attributes, isHandler))
        losses.insert(trMessage("the page's scripts are not run"));
    if (element.name == "style" || (element.name == "link" && element.attribute("rel").contains("stylesheet")))
        losses.insert(trMessage("the page's style sheets are not applied"));
    if (element.name == "xml3d" && (element.style("background") + element.style("background-image")).contains("url("))
        losses.insert(trMessage("the image behind the scene is not imported"));
    int scenes = element.name == "xml3d" ? 1 : 0;
    for (const MarkupElement& child : element.children)
        scenes += reportLosses(child, losses);
    return scenes;
}

} // namespace

NodePtr backgroundOf(const MarkupElement& page, const MarkupElement& scene)
{
    const QColor given = colorBehind(page, scene).value_or(QColor());
    const QColor color = given.isValid() ? given : Qt::white;
    NodePtr background = Node::make("Background");
    background->set("skyColor", Value(Value::Reals{roundedTo(3, color.redF()), roundedTo(3, color.greenF()),
                                                   roundedTo(3, color.blueF())}));
    return background;
}

void reportPageLosses(const MarkupElement& page, ImportLosses& losses)
{
    if (reportLosses(page, losses) > 1)
        losses.insert(trMessage("only the first of the page's scenes is imported"));
}

} // namespace patina
