#include "ui/panels/inspector/route_list.h"

#include "core/base/text.h"
#include "core/play/player.h"
#include "core/scene/graph.h"
#include "ui/fields/node_icons.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace patina {

RouteList::RouteList(Workspace& workspace, Path path) : m_workspace(workspace), m_path(std::move(path))
{
    QHBoxLayout* buttons = row({});
    for (const Access own : {Access::OutputOnly, Access::InputOnly}) {
        auto* button = new QPushButton(own == Access::OutputOnly ? tr("Send to…") : tr("Take from…"));
        connect(button, &QPushButton::clicked, this,
                [this, own, button] { chooseOwnField(own, button->mapToGlobal(button->rect().bottomLeft())); });
        buttons->addWidget(button);
    }
    column(this, 2)->addLayout(buttons);
    connect(&workspace.player(), &Player::rewired, this, &RouteList::rebuild);
    rebuild();
}

void RouteList::rebuild()
{
    discard(std::exchange(m_rows, new QWidget));
    QVBoxLayout* rows = column(m_rows, 0);
    for (const NodePtr& route : routesAt(m_workspace.document(), m_path))
        rows->addLayout(makeRow(route));
    if (rows->isEmpty())
        rows->addWidget(hintLabel(tr("No route starts or ends here.")));
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, m_rows);
}

QLayout* RouteList::makeRow(const NodePtr& route)
{
    const bool leaves = route->string("fromNode") == m_path.node()->name();
    const std::string other = route->string(leaves ? Id("toNode") : Id("fromNode"));
    const QString text = toQt(leaves ? concat(route->string("fromField"), " → ", other, '.', route->string("toField"))
                                     : concat(route->string("toField"), " ← ", other, '.', route->string("fromField")));
    QPushButton* link = commandButton(asButtonText(text), this, [this, other, route] {
        const std::vector<Node*> nodes = nodesInScope(m_path.scope());
        const auto named = std::ranges::find_if(
            nodes, [&](const Node* node) { return node->name() == other && !node->isReference(); });
        m_workspace.select({Path::find(m_workspace.document().content(), named == nodes.end() ? *route : **named)});
    });
    link->setProperty("role", "link");
    link->setToolTip(asToolTip(text));
    link->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QToolButton* remove = iconButton("remove", tr("Remove this route"));
    connect(remove, &QToolButton::clicked, this, [this, route] {
        m_workspace.attempt([&] { removeRoute(m_workspace.document(), m_path.scope(), route); });
    });
    QHBoxLayout* line = row({link, remove});
    line->setStretch(0, 1);
    return line;
}

void RouteList::chooseOwnField(Access own, QPoint at)
{
    auto* chooser = new Chooser(own == Access::OutputOnly ? tr("Send which field?") : tr("Set which field?"), this);
    auto ports = portsOf(*m_path.node());
    // Event-only fields come first, because most routes use those.
    std::ranges::stable_partition(ports, [own](const auto& entry) { return entry.second.access == own; });
    for (const auto& [name, port] : ports) {
        if (!port.field->type.holdsNodes() && (own == Access::OutputOnly ? port.sendsEvents() : port.takesEvents()))
            chooser->addChoice(icon("route"), toQt(name), toQt(port.field->type.name()),
                               [this, field = std::string(name), own, at] { chooseOtherEnd(field, own, at); });
    }
    chooser->popUp(at);
}

void RouteList::chooseOtherEnd(const std::string& field, Access own, QPoint at)
{
    constexpr std::size_t maxOffered = 5000;
    const bool sends = own == Access::OutputOnly;
    const RouteEnd here{m_path.node(), field};
    std::vector<RouteEnd> ends = matchingEnds(m_path.scope(), here, sends ? Access::InputOnly : Access::OutputOnly);
    if (ends.empty()) {
        m_workspace.notices().post(
            {"refusal", tr("No node in the scene has a field that can be routed with %1.").arg(toQt(field))});
        return;
    }
    std::ranges::stable_partition(ends, [](const RouteEnd& end) { return !end.node->name().empty(); });
    ends.resize(std::min(ends.size(), maxOffered));
    auto* chooser = new Chooser((sends ? tr("Send %1 to…") : tr("Set %1 from…")).arg(toQt(field)), this);
    for (const RouteEnd& end : ends) {
        chooser->addChoice(iconOf(end.node->type()), toQt(concat(end.node->title(), '.', end.field)),
                           toQt(end.node->type().name), [this, here, end, sends] {
                               m_workspace.attempt([&] {
                                   addRoute(m_workspace.document(), m_path.scope(), sends ? here : end,
                                            sends ? end : here);
                               });
                           });
    }
    chooser->popUp(at);
}

} // namespace patina
