#include "ui/fields/type_choices.h"

#include "core/evaluate/flatten.h"
#include "ui/fields/help.h"
#include "ui/fields/node_icons.h"
#include "ui/widgets/widgets.h"

#include <algorithm>

namespace patina {

void addTypeChoices(Chooser& chooser, std::vector<TypePtr> types, const std::function<void(const TypePtr&)>& choose,
                    const std::function<QString(const NodeType&)>& warning)
{
    const auto warningOf = [&](const TypePtr& type) { return warning ? warning(*type) : QString(); };
    std::ranges::sort(types, {}, [&](const TypePtr& type) {
        return std::tuple(!warningOf(type).isEmpty(), NodeHelp::of(*type).order, type->name);
    });
    for (const TypePtr& type : types) {
        const QString help = NodeHelp::of(*type).text +
                             (type->isLeftOut() ? ' ' + tr("Patina saves this node but does not draw it.") : "");
        chooser.addChoice(iconOf(*type),
                          toQt(type->name) + (warningOf(type).isEmpty() ? "" : "  (" + warningOf(type) + ')'), help,
                          [choose, type] { choose(type); });
    }
}

} // namespace patina
