#include "inspector/node_slot.h"

#include "common/controls.h"
#include "common/icons.h"
#include "common/node_chooser.h"
#include "common/widgets.h"
#include "edit/look/material_kinds.h"
#include "edit/structure_edits.h"
#include "exchange/cortona_passes.h"
#include "inspector/node_form.h"
#include "materials/overrides.h"
#include "materials/texture_caption.h"
#include "scene/graph.h"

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

/// A picture goes by its file's name.
QString slotTitle(const Node& node)
{
    const QString url = toQt(std::string_view(node.string("url")).substr(0, 500));
    const bool isFile = node.name().empty() && node.is("ImageTexture") && !url.isEmpty() && !url.startsWith("data:");
    return isFile ? QUrl::fromPercentEncoding(url.section('/', -1).toUtf8()) : toQt(node.title());
}

} // namespace

NodeSlot::NodeSlot(FieldBinding& binding, int depth)
    : m_binding(binding), m_depth(depth), m_button(fieldButton()), m_fold(foldButton("Show its fields here")),
      m_below(new QWidget)
{
    m_button->setObjectName("slot");
    row({m_button, m_fold}, this, 2)->setStretch(0, 1);
    column(m_below, 2);
    if (takesImages(binding.field())) {
        m_below->layout()->addWidget(makeTextureCaption(binding));
        for (QWidget* target : {static_cast<QWidget*>(this), m_below})
            acceptImageDrops(target, [&binding](const QStringList& images) { fillTextureSlot(binding, images); });
    }

    connect(m_button, &QPushButton::clicked, this, &NodeSlot::showChoices);
    connect(m_fold, &QToolButton::toggled, this, &NodeSlot::refreshUnfolded);
    connect(&binding, &FieldBinding::changed, this, &NodeSlot::refreshUnfolded);
    connect(&binding.workspace().document().history(), &QUndoStack::indexChanged, this, &NodeSlot::refreshButton);
    refreshButton();
}

std::vector<Path> NodeSlot::held() const
{
    std::vector<Path> paths;
    for (const Subject& subject : m_binding.subjects()) {
        const Path owner = subject.path();
        const Field& field = *subject.node().field(m_binding.field().id);
        for (std::size_t i = 0; !owner.isNull() && i < owner.node()->value(field).size(); ++i)
            paths.push_back(owner.child(field, i));
    }
    return paths;
}

void NodeSlot::refreshButton()
{
    const Value value = m_binding.value();
    const Node* node = value.size() > 0 ? value.nodes().back().get() : nullptr;
    QString text = node ? slotTitle(*node) : "None";
    QString toolTip = node                             ? toQt(node->type().name)
                      : takesImages(m_binding.field()) ? "Click to choose, or drop an image here."
                                                       : "";
    if (m_binding.isMixed()) {
        text = "mixed";
    } else if (value.size() > 1) {
        text = QString("%L1 nodes").arg(value.size());
    } else if (const int uses = node ? m_binding.workspace().document().useCount(*node) : 0; uses > 1) {
        text += QString("  ×%1").arg(uses);
        toolTip += QString(", used in %1 places. A change shows in all of them.").arg(uses);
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
    if (std::exchange(m_contentNodes, nodes) == nodes)
        return;
    discard(std::exchange(m_content, nullptr));
    if (paths.empty())
        return;
    m_content = m_binding.field().type.multi
                    ? makeLinks(paths)
                    : new NodeForm(m_binding.workspace(), {paths.begin(), paths.end()}, m_depth + 1);
    m_below->layout()->addWidget(m_content);
    if (!m_filter.isEmpty())
        filter(m_filter);
}

QWidget* NodeSlot::makeLinks(const std::vector<Path>& paths)
{
    constexpr std::size_t mostLinks = 30;
    auto* links = new QWidget;
    QVBoxLayout* layout = column(links, 2);
    layout->setContentsMargins(16, 0, 22, 2);
    for (const Path& path : paths | std::views::take(mostLinks)) {
        QPushButton* link = fieldButton();
        link->setText(asButtonText(slotTitle(*path.node())));
        link->setIcon(iconOf(path.node()->type()));
        link->setToolTip("Select this node");
        connect(link, &QPushButton::clicked, this, [this, path] { m_binding.workspace().select({path.refreshed()}); });
        layout->addWidget(link);
    }
    if (paths.size() > mostLinks)
        layout->addWidget(plainLabel("The outline has the rest.", "dim"));
    return links;
}

bool NodeSlot::filter(const QString& text)
{
    m_filter = text;
    auto* form = qobject_cast<NodeForm*>(m_content);
    return form && form->filter(text);
}

void NodeSlot::forEachOwner(const QString& title, const std::function<void(const Target&)>& edit)
{
    Document& document = m_binding.workspace().document();
    m_binding.attempt([&] {
        document.edit(title, [&] {
            for (const Subject& subject : distinct(m_binding.subjects())) {
                const Path owner = subject.make(document);
                edit({owner, owner.node()->field(m_binding.field().id)});
            }
        });
    });
}

void NodeSlot::create(const TypePtr& type)
{
    Document& document = m_binding.workspace().document();
    forEachOwner("Add " + toQt(type->name), [&](const Target& target) {
        // One material in place of another starts out looking like it.
        const Node* old = target.parent.node()->child(target.field->id);
        if (old && old->is("X3DOneSidedMaterialNode") && type->is("X3DOneSidedMaterialNode") &&
            old->kind() != type->id) {
            const NodePtr converted = convertedMaterial(*old, type->id);
            converted->setName({});
            insertNodes(document, target, {converted});
        } else {
            addNode(document, target, type);
        }
    });
    if (!type->is("X3DMaterialNode"))
        m_fold->setChecked(true);
}

void NodeSlot::showChoices()
{
    Workspace& workspace = m_binding.workspace();
    Document& document = workspace.document();
    const Field& field = m_binding.field();
    auto* chooser = new NodeChooser(field.type.multi ? "Add a node" : "Choose a node", this);
    if (takesImages(field)) {
        chooser->addChoice(icon("open"), "Image from a file…", "You can also drop one on the slot.", [this, &document] {
            if (const QString file = chooseImageFile(window(), document); !file.isEmpty())
                fillTextureSlot(m_binding, {file});
        });
    }
    chooser->addTypes(typesAllowed(*document.content(), m_binding.node(), &field),
                      [this](const TypePtr& type) { create(type); });

    if (field.is("appearance") && m_binding.node().is("Shape")) {
        chooser->addChoice(icon("appearance"), "Cortona's AdvancedAppearance",
                           "Textures mixed in passes. Few browsers but Cortona show it.", [this, &document] {
                               forEachOwner("Add AdvancedAppearance",
                                            [&](const Target& target) { makeAdvanced(document, target.parent); });
                           });
    }

    constexpr int mostReusable = 500;
    int reusable = 0;
    for (Node* other : nodesInScope(workspace.focus().scope())) {
        if (other->name().empty() || other->isReference() || !field.accepts(other->type()) || ++reusable > mostReusable)
            continue;
        const bool isHeld =
            std::ranges::count(m_binding.value().nodes(), other->shared_from_this()) > 0 && !m_binding.isMixed();
        if (isHeld || contains(*other, m_binding.node()))
            continue;
        const QString help =
            QString("Share this %1, so that a change to it shows here too.").arg(toQt(other->type().name));
        chooser->addChoice(icon("link"), "Use " + toQt(other->name()), help,
                           [this, &document, node = other->shared_from_this()] {
                               forEachOwner("Use " + toQt(node->name()),
                                            [&](const Target& target) { useNodes(document, target, {node}); });
                           });
    }

    const std::vector<Path> paths = held();
    if (paths.size() == 1 && document.useCount(*paths.front().node()) > 1) {
        chooser->addChoice(
            icon("duplicate"), "Make unique", "Take a copy, which can be changed here alone.",
            [&workspace, &document, path = paths.front()] { workspace.attempt([&] { makeUnique(document, path); }); });
    }
    if (!paths.empty()) {
        chooser->addChoice(icon("close"), "Clear", "Leave this field empty.", [&workspace, &document, paths] {
            workspace.attempt([&] { removeNodes(document, paths); });
        });
    }
    chooser->popUp(m_button->mapToGlobal(m_button->rect().bottomLeft()));
}

} // namespace patina
