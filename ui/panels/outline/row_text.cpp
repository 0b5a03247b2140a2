#include "ui/panels/outline/row_text.h"

#include "core/bake/bake_settings.h"
#include "core/base/text.h"
#include "core/evaluate/flat_scene.h"
#include "core/evaluate/flatten.h"
#include "core/scene/bake_switch.h"
#include "core/scene/names.h"
#include "core/scene/recipe.h"
#include "core/sky/sky_recipe.h"
#include "ui/fields/help.h"
#include "ui/widgets/widgets.h"

#include <algorithm>

namespace patina {

QString rowTitle(const Node& node)
{
    if (node.name().empty() && isBakeSwitch(node))
        return isGroundSwitch(node) ? tr("Baked ground shadow")
                                    : tr("Baked %1").arg(toQt(childrenOfGroup(node)[originalChoice]->title()));
    switch (node.kind()) {
    case Id("ROUTE"):
        return toQt(concat(node.string("fromNode"), '.', node.string("fromField"), " → ", node.string("toNode"), '.',
                           node.string("toField")));
    case Id("IMPORT"): return toQt(importedName(node));
    case Id("EXPORT"): return toQt(node.string("localDEF"));
    default: return toQt(node.type().isStatement() && node.field("name") ? node.string("name") : node.title());
    }
}

QString rowDetail(Node& node, const Field& field)
{
    const NodeType& type = node.type();
    if (node.is("field"))
        return toQt(node.string("type"));
    QStringList parts;
    if (rowTitle(node) != toQt(type.name))
        parts << toQt(type.name);
    if (node.is(NodeRole::Inline) && !node.strings("url").empty())
        parts << toQt(node.string("url")).left(60);
    if (SceneRecipe::heldBy(node, BakeRecipe::name))
        parts << tr("the bake's settings");
    if (SceneRecipe::heldBy(node, SkyRecipe::name))
        parts << tr("the sky's settings");
    if (!type.isStatement() && field.name != type.container && !field.is("children") && !field.is("value"))
        parts << toQt(field.name);
    return parts.join(" · ");
}

QString rowToolTip(const Node& node, int useCount)
{
    QStringList lines{toQt(node.type().name), NodeHelp::of(node.type()).text};
    if (useCount > 1)
        lines << tr("Used in %1 places. A change shows in all of them.").arg(useCount);
    if (node.isReference())
        lines << tr("This USE names a node that is missing, is imported, or contains the USE.");
    else if (node.type().isLeftOut())
        lines << tr("Patina keeps and saves this node, but does not draw it.");
    lines.removeAll(QString());
    return asToolTip(lines.join('\n'));
}

bool matchesFilter(const Node& node, const QString& filter)
{
    // Names are nearly always ASCII, and can then be searched where they lie.
    const auto has = [&](const std::string& text) {
        if (std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; }))
            return toQt(text).contains(filter, Qt::CaseInsensitive);
        const auto isSame = [](char a, QChar b) {
            return QChar(a) == b || ((a | ' ') == (b.unicode() | ' ') && (a | ' ') >= 'a' && (a | ' ') <= 'z');
        };
        return std::search(text.begin(), text.end(), filter.begin(), filter.end(), isSame) != text.end();
    };
    return !filter.isEmpty() && (has(node.name()) || has(node.type().name) ||
                                 (node.type().isStatement() && rowTitle(node).contains(filter, Qt::CaseInsensitive)));
}

std::vector<Path> inSceneOrder(std::vector<Path> paths)
{
    std::ranges::stable_sort(paths, [](const Path& a, const Path& b) {
        return std::ranges::lexicographical_compare(a.steps(), b.steps(), {}, &Path::Step::index, &Path::Step::index);
    });
    return paths;
}

} // namespace patina
