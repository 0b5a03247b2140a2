#include "ui/panels/environment/sections.h"

#include "core/base/assign.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "render/batching/draw_list.h"
#include "ui/fields/node_icons.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"

#include <QPushButton>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

struct ListedBindable {
    NodePtr node;
    Path path; ///< The node's path, or that of the prototype instance or Inline that contains it.
    std::string name;
    bool isShown;
    bool isFirst;

    bool operator==(const ListedBindable&) const = default;
};

std::vector<ListedBindable> listedBindables(Workspace& workspace, Id type)
{
    DrawList& list = workspace.drawList();
    const Occurrence* bound = list.bindings().bound(stackOf(type));
    std::vector<ListedBindable> all;
    bool hasFirst = false;
    for (const Occurrence* one : list.bindings().bindables(stackOf(type))) {
        const bool isFirst = !list.flat().includedBindables.contains(one->node.get()) && !std::exchange(hasFirst, true);
        all.push_back({one->node, list.flat().pathOf(*one), one->node->title(), one == bound, isFirst});
    }
    return all;
}

QWidget* makeBindableRow(Workspace& workspace, const ListedBindable& one, const Path& first)
{
    const QString name = toQt(one.name);
    QPushButton* show = commandButton(asButtonText(name), &workspace,
                                      [&workspace, one] { workspace.drawList().bindings().bind(one.node); });
    show->setProperty("role", "segment");
    show->setIcon(iconOf(one.node->type()));
    show->setToolTip(tr("Show this node in the viewport and edit it. The choice is not saved in the file."));
    show->setCheckable(true);
    show->setAutoExclusive(true);
    show->setChecked(one.isShown);
    show->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QPushButton* start = commandButton(
        one.isFirst ? tr("Shown at the start") : tr("Start with this"), &workspace,
        [&workspace, one, first] { workspace.attempt([&] { startWith(workspace.document(), one.path, first); }); });
    start->setAccessibleName(tr("Start with %1").arg(name));
    start->setEnabled(!one.isFirst && !first.isNull() && !one.path.node()->is(NodeRole::Inline));
    start->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* holder = new QWidget;
    row({show, start}, holder)->setContentsMargins(0, 0, 4, 0);
    return holder;
}

class BindableList final : public QWidget {
public:
    BindableList(Workspace& workspace, Id type) : m_workspace(workspace), m_type(type)
    {
        column(this);
        followScene(workspace, this, [this] { rebuild(); });
        connect(&workspace.document(), &Document::changed, this, [this](const Change& change) {
            if (change.kind == Change::Kind::Name)
                QMetaObject::invokeMethod(this, [this] { rebuild(); }, Qt::QueuedConnection);
        });
    }

private:
    void rebuild()
    {
        const std::vector<ListedBindable> all = listedBindables(m_workspace, m_type);
        if (!setIfChanged(m_listed, all) && m_rows)
            return;
        discard(std::exchange(m_rows, new QWidget));
        QVBoxLayout* rows = column(m_rows, 2);
        const auto first = std::ranges::find_if(all, &ListedBindable::isFirst);
        for (const ListedBindable& one : all)
            rows->addWidget(makeBindableRow(m_workspace, one, first == all.end() ? Path() : first->path));
        layout()->addWidget(m_rows);
    }

    Workspace& m_workspace;
    Id m_type;
    std::vector<ListedBindable> m_listed;
    QWidget* m_rows = nullptr;
};

} // namespace

void fillBindables(Workspace& workspace, QVBoxLayout& layout)
{
    auto* buttons = new QWidget;
    QHBoxLayout* line = row({}, buttons);
    line->setContentsMargins(0, 3, 4, 0);
    for (const auto& [label, type] : {std::pair(tr("Another sky"), Id("Background")), {tr("Another fog"), Id("Fog")}}) {
        layout.addWidget(new BindableList(workspace, type));
        line->addWidget(commandButton(label, buttons, [&workspace, type = type] {
            workspace.attempt([&] {
                const NodePtr node = Node::make(type);
                node->setName(type == Id("Fog") ? "Haze" : "Sky");
                insertNodes(workspace.document(), {Path(workspace.document().content())}, {node});
                workspace.drawList().bindings().bind(node);
            });
        }));
    }
    layout.addWidget(buttons);
}

} // namespace patina
