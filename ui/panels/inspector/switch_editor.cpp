#include "ui/panels/inspector/switch_editor.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

namespace patina {

std::optional<Editor> switchEditorFor(FieldBinding& binding)
{
    if (!binding.field().is("whichChoice") || !binding.node().is(GroupingKind::Switch) || binding.targets().size() > 1)
        return std::nullopt;
    auto* box = new ChoiceBox;
    const auto refresh = [&binding, box] {
        QStringList names{tr("None")};
        for (const NodePtr& child : binding.node().children("children"))
            names << (child->name().empty() ? QString("%1: %2").arg(names.size() - 1).arg(toQt(child->title()))
                                            : toQt(child->name()));
        box->clear();
        box->addItems(names);
        // An index that matches no child selects "None".
        const int choice = binding.node().integer("whichChoice");
        box->setCurrentIndex(choice >= 0 && choice < names.size() - 1 ? choice + 1 : 0);
    };
    keepCurrent(binding, box, refresh);
    QObject::connect(&binding.workspace().document(), &Document::settled, box, refresh);
    QObject::connect(box, &QComboBox::activated, &binding,
                     [&binding](int index) { binding.set(Value::ofInteger(index - 1)); });
    return Editor{box};
}

} // namespace patina
