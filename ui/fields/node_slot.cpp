#include "ui/fields/node_slot.h"

#include "core/base/assign.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/graph.h"
#include "core/scene/prototypes.h"
#include "ui/fields/node_form.h"
#include "ui/fields/node_icons.h"
#include "ui/fields/type_choices.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/lost_parts.h"

#include <QPushButton>

#include <algorithm>
#include <ranges>
#include <utility>

namespace patina {
namespace {

QPushButton* fieldButton()
{
    auto* button = new QPushButton;
    button->setProperty("role", "field");
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return button;
}

/// An image texture is titled by its file's name.
QString slotTitle(const Node& node)
{
    const QString url = toQt(std::string_view(node.string("url")).substr(0, 500));
    const bool isFile =
        node.name().empty() && node.is(TextureKind::Image) && !url.isEmpty() && !url.startsWith("data:");
    return isFile ? QUrl::fromPercentEncoding(url.section('/', -1).toUtf8()) : toQt(node.title());
}

/// Returns the prototype's default nodes for a field that an instance does not set.
Value::Nodes defaultNodesOf(const FieldBinding& binding)
{
    const Node& instance = binding.node();
    if (!binding.field().declared || !instance.type().declaration || instance.stored(binding.field()))
        return {};
    const auto& definition = binding.workspace().document().expansion().definitionOf(*instance.type().declaration);
    const Node* declaration = definition.content ? declaredField(*definition.content, binding.field().name) : nullptr;
    return declaration ? declaration->children("value") : Value::Nodes();
}

} // namespace

NodeSlot::NodeSlot(FieldBinding& binding, int depth, const FieldOverrides& overrides)
    : m_binding(binding), m_overrides(overrides), m_depth(depth), m_button(fieldButton()),
      m_fold(foldButton(tr("Show this node's fields here"))), m_below(new QWidget)
{
    m_button->setObjectName("slot");
    row({m_button, m_fold}, this, 2)->setStretch(0, 1);
    column(m_below, 2);
    overrides.extend(*this);
    connect(m_button, &QPushButton::clicked, this, &NodeSlot::showChoices);
    connect(m_fold, &QToolButton::toggled, this, &NodeSlot::refreshUnfolded);
    connect(&binding, &FieldBinding::changed, this, &NodeSlot::refreshUnfolded);
    connect(&binding.workspace().document().history(), &QUndoStack::indexChanged, this, &NodeSlot::refreshButton);
    refreshButton();
}

std::vector<Path> NodeSlot::held() const
{
    std::vector<Path> paths;
    for (const EditTarget& target : m_binding.targets()) {
        const Path owner = target.path();
        const Field& field = *target.node().field(m_binding.field().id);
        for (std::size_t i = 0; !owner.isNull() && i < owner.node()->value(field).size(); ++i)
            paths.push_back(owner.child(field, i));
    }
    return paths;
}

void NodeSlot::refreshButton()
{
    const Value value = m_binding.value();
    const Node* node = value.size() > 0 ? value.nodes().back().get() : nullptr;
    QString text = node ? slotTitle(*node) : tr("None");
    QString toolTip = node ? toQt(node->type().name) : m_emptyHint;
    if (m_binding.isMixed()) {
        text = tr("mixed");
    } else if (const Value::Nodes given = defaultNodesOf(m_binding); !given.empty()) {
        text =
            tr("%1 (default)").arg(given.size() == 1 ? slotTitle(*given.front()) : tr("%L1 nodes").arg(given.size()));
        toolTip = tr("This is the prototype's default. Click to choose a node for this instance.");
    } else if (value.size() > 1) {
        text = tr("%L1 nodes").arg(value.size());
    } else if (const int uses = node ? m_binding.workspace().document().useCount(*node) : 0; uses > 1) {
        text += QString("  ×%1").arg(uses);
        toolTip += '\n' + tr("Used in %1 places. A change shows in all of them.").arg(uses);
    }
    m_button->setText(asButtonText(text));
    m_button->setToolTip(asToolTip(toolTip));
    m_button->setIcon(node ? iconOf(node->type()) : QIcon());
    setStyleFlag(*m_button, "empty", !node);
    m_fold->setVisible(node || m_binding.isMixed());
}

void NodeSlot::refreshUnfolded()
{
    const std::vector<Path> paths = m_fold->isChecked() ? held() : std::vector<Path>();
    std::vector<NodePtr> nodes;
    std::ranges::transform(paths, std::back_inserter(nodes), &Path::node);
    if (!setIfChanged(m_contentNodes, nodes))
        return;
    discard(std::exchange(m_content, nullptr));
    if (paths.empty())
        return;
    m_content = m_binding.field().type.multi
                    ? makeLinks(paths)
                    : new NodeForm(m_binding.workspace(), {paths.begin(), paths.end()}, m_depth + 1, m_overrides);
    m_below->layout()->addWidget(m_content);
    if (!m_filter.isEmpty())
        filter(m_filter);
}

QWidget* NodeSlot::makeLinks(const std::vector<Path>& paths)
{
    constexpr std::size_t maxLinks = 30;
    auto* links = new QWidget;
    QVBoxLayout* layout = column(links, 2);
    layout->setContentsMargins(16, 0, 22, 2);
    for (const Path& path : paths | std::views::take(maxLinks)) {
        QPushButton* link = fieldButton();
        link->setText(asButtonText(slotTitle(*path.node())));
        link->setIcon(iconOf(path.node()->type()));
        link->setToolTip(tr("Select this node"));
        connect(link, &QPushButton::clicked, this, [this, path] { m_binding.workspace().select({path.refreshed()}); });
        layout->addWidget(link);
    }
    if (paths.size() > maxLinks)
        layout->addWidget(plainLabel(tr("See the outline for the rest."), "dim"));
    return links;
}

bool NodeSlot::filter(const QString& text)
{
    m_filter = text;
    auto* form = qobject_cast<NodeForm*>(m_content);
    return form && form->filter(text);
}

void NodeSlot::forEachOwner(const QString& title, const std::function<void(const Destination&)>& edit)
{
    Document& document = m_binding.workspace().document();
    m_binding.attempt([&] {
        document.edit(title, [&] {
            for (const EditTarget& target : distinct(m_binding.targets())) {
                const Path owner = target.make(document);
                edit({owner, owner.node()->field(m_binding.field().id)});
            }
        });
    });
}

void NodeSlot::create(const TypePtr& type)
{
    Document& document = m_binding.workspace().document();
    forEachOwner(tr("Add %1").arg(toQt(type->name)), [&](const Destination& destination) {
        // A material that replaces another material starts out looking like it.
        const Node* old = destination.parent.node()->child(destination.field->id);
        if (old && old->is("X3DOneSidedMaterialNode") && type->is("X3DOneSidedMaterialNode") &&
            old->kind() != type->id) {
            const NodePtr converted = convertedMaterial(*old, type->id, &document.expansion());
            postLostParts(m_binding.workspace(), lostInKind(*old, type->id));
            converted->setName({});
            insertNodes(document, destination, {converted});
        } else {
            addNode(document, destination, type);
        }
    });
    if (!type->is(NodeRole::Material))
        m_fold->setChecked(true);
}

void NodeSlot::showChoices()
{
    Workspace& workspace = m_binding.workspace();
    Document& document = workspace.document();
    const Field& field = m_binding.field();
    auto* chooser = new Chooser(field.type.multi ? tr("Add a node") : tr("Choose a node"), this);
    const auto addOwnChoices = [&](bool first) {
        for (const Choice& choice : m_choices) {
            if (choice.isFirst == first)
                chooser->addChoice(choice.icon, choice.name, choice.help, choice.choose);
        }
    };
    addOwnChoices(true);
    if (const Value::Nodes given = defaultNodesOf(m_binding);
        given.size() == 1 && !given.front()->base() && !given.front()->type().isPrototype()) {
        chooser->addChoice(icon("duplicate"), tr("Copy the default"),
                           tr("Copy the prototype's default node, so that you can change it for this instance alone."),
                           [this, &document, original = given.front()] {
                               forEachOwner(tr("Copy the default"), [&](const Destination& destination) {
                                   Copies copies;
                                   insertNodes(document, destination, {deepCopy(*original, copies)});
                               });
                               m_fold->setChecked(true);
                           });
    }
    addTypeChoices(*chooser, typesAllowed(document.scene(), m_binding.node(), &field),
                   [this](const TypePtr& type) { create(type); });

    addOwnChoices(false);

    constexpr int maxReusable = 500;
    int reusable = 0;
    for (Node* other : nodesInScope(workspace.focus().scope())) {
        if (other->name().empty() || other->isReference() || !field.accepts(other->type()) || ++reusable > maxReusable)
            continue;
        const bool isHeld =
            std::ranges::count(m_binding.value().nodes(), other->shared_from_this()) > 0 && !m_binding.isMixed();
        if (isHeld || contains(*other, m_binding.node()))
            continue;
        const QString help = tr("Share this %1, so that a change to it shows here too.").arg(toQt(other->type().name));
        chooser->addChoice(icon("link"), tr("Use %1").arg(toQt(other->name())), help,
                           [this, &document, node = other->shared_from_this()] {
                               forEachOwner(tr("Use %1").arg(toQt(node->name())), [&](const Destination& destination) {
                                   useNodes(document, destination, {node});
                               });
                           });
    }

    const std::vector<Path> paths = held();
    if (paths.size() == 1 && document.useCount(*paths.front().node()) > 1) {
        chooser->addChoice(
            icon("duplicate"), tr("Make unique"), tr("Make a copy, so that changes affect only this use of the node."),
            [&workspace, &document, path = paths.front()] { workspace.attempt([&] { makeUnique(document, path); }); });
    }
    if (!paths.empty()) {
        chooser->addChoice(icon("close"), tr("Clear"), tr("Leave this field empty."), [&workspace, &document, paths] {
            workspace.attempt([&] { removeNodes(document, paths); });
        });
    }
    chooser->popUp(m_button->mapToGlobal(m_button->rect().bottomLeft()));
}

} // namespace patina
