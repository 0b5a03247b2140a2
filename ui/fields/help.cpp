#include "ui/fields/help.h"

#include "core/base/color.h"
#include "core/base/resource.h"
#include "core/base/text.h"
#include "core/material/material_table.h"
#include "core/schema/value_printer.h"
#include "ui/widgets/widgets.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace patina {
namespace {

constexpr int unlistedOrder = 1000;

struct HelpEntry {
    std::optional<Id> type;
    Id field;
    FieldHelp help;
};

std::vector<HelpEntry> readFieldHelp()
{
    std::vector<HelpEntry> entries;
    bool isRare = false;
    const std::string table = readResource("help/fields.txt");
    for (const std::string_view line : tableLines(table)) {
        const auto columns = split(line, "|");
        isRare = isRare || columns.size() == 1;
        if (columns.size() == 1)
            continue;
        const auto names = split(trimmed(columns[0]), ".");
        entries.push_back(
            {names.size() > 1 ? std::optional(Id::of(names[0])) : std::nullopt,
             Id::of(names.back()),
             {toQt(trimmed(columns[1])), toQt(trimmed(columns[2])), static_cast<int>(entries.size()), isRare}});
    }
    return entries;
}

/// "colorPerVertex" becomes "Colour per vertex".
QString plainWords(const std::string& name)
{
    QString words;
    QChar previous;
    for (const QChar c : toQt(name)) {
        words += c.isUpper() && previous.isLower() ? QString(' ') + c.toLower() : c == '_' ? QString(' ') : QString(c);
        previous = c;
    }
    words.replace("color", "colour").replace("center", "centre");
    return words.left(1).toUpper() + words.mid(1);
}

} // namespace

FieldHelp FieldHelp::of(const NodeType& type, const Field& field)
{
    static const std::vector<HelpEntry> entries = readFieldHelp();
    // A prototype's fields have no standard help, because they mean whatever its author wanted.
    if ((field.declared && !type.is("AdvancedAppearance")) || field.unknown)
        return {toQt(field.name), field.unknown ? tr("This field is not in the standard. It is kept as it is.") : "",
                unlistedOrder};
    auto found = std::ranges::find_if(
        entries, [&](const HelpEntry& entry) { return entry.field == field.id && entry.type && type.is(*entry.type); });
    if (found == entries.end())
        found = std::ranges::find_if(entries,
                                     [&](const HelpEntry& entry) { return entry.field == field.id && !entry.type; });
    FieldHelp help = found == entries.end()
                         ? FieldHelp{{}, {}, unlistedOrder, field.access == Access::Syntax && !type.isStatement()}
                         : found->help;
    if (help.label.isEmpty())
        help.label = plainWords(field.name);
    return help;
}

QString FieldHelp::toolTip(const Field& field) const
{
    QStringList facts{toQt(field.type.name())};
    if (!field.bounds.isOpenEnded())
        facts << (field.quantity == Quantity::Angle ? tr("%1 degrees") : "%1").arg(toQt(shownBounds(field).text()));
    if (const std::string initial = printValue(field.defaultValue, field.type);
        !initial.empty() && field.quantity != Quantity::Angle)
        facts << tr("default %1").arg(toQt(initial).left(60));
    if (field.since >= x3d40)
        facts << tr("since %1").arg(toQt(field.since.title()));
    return QString("<b>%1</b><br>%2%3")
        .arg(toQt(field.name).toHtmlEscaped(), facts.join(" · ").toHtmlEscaped(),
             text.isEmpty() ? "" : "<p>" + text.toHtmlEscaped());
}

QString otherNamesOf(const Field& field)
{
    switch (field.id) {
    case Id("texCoord"):
    case Id("texCoordIndex"): return tr("uv");
    case Id("textureTransform"): return tr("uv tile tiling offset");
    case Id("repeatS"):
    case Id("repeatT"): return tr("tile tiling wrap clamp");
    case Id("transparency"): return tr("opacity alpha");
    case Id("baseColor"):
    case Id("diffuseColor"): return tr("albedo");
    case Id("emissiveColor"): return tr("emission glow");
    case Id("normalTexture"): return tr("bump");
    case Id("solid"): return tr("back backface culling double sided");
    case Id("creaseAngle"): return tr("smooth");
    case Id("translation"):
    case Id("location"): return tr("position location move");
    default: return {};
    }
}

NodeHelp NodeHelp::of(const NodeType& type)
{
    static const std::string table = readResource("help/nodes.txt");
    static const std::vector<std::string_view> entries = tableLines(table);
    if (type.is("AdvancedAppearance"))
        return {tr("Cortona's appearance, which blends several textures."), -1};
    if (const MaterialLayer* layer = materialLayerOf(type.id))
        return {tr(layer->about), unlistedOrder};
    if (type.isPrototype())
        return {tr("A prototype that this scene declares."), -1};
    const auto found =
        std::ranges::find_if(entries, [&](std::string_view line) { return line.starts_with(type.name + " |"); });
    if (found == entries.end())
        return {type.component.empty() ? "" : tr("A node of X3D's %1 component.").arg(toQt(type.component)),
                unlistedOrder};
    return {toQt(split(*found, " | ").back()), static_cast<int>(found - entries.begin())};
}

Bounds shownBounds(const Field& field)
{
    Bounds bounds = field.bounds;
    if (field.quantity == Quantity::Angle) {
        bounds.low = roundedTo(2, glm::degrees(bounds.low));
        bounds.high = roundedTo(2, glm::degrees(bounds.high));
    }
    return bounds;
}

} // namespace patina
