#include "ui/shell/node_actions.h"

#include "core/edit/structure/arrange_edits.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"
#include "core/viewers/page_viewer.h"
#include "ui/fields/node_icons.h"
#include "ui/fields/type_choices.h"
#include "ui/panels/outline/outline.h"
#include "ui/panels/outline/row_text.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/lost_parts.h"
#include "ui/workspace/new_objects.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>

#include <algorithm>

namespace patina {
namespace {

/// What the Add menu offers ready-made.
std::vector<TypePtr> objectTypes()
{
    std::vector<TypePtr> types;
    for (const Id id :
         std::initializer_list<Id>{"Box", "Sphere", "Cylinder", "Cone", "Text", "Transform", "Group", "Inline",
                                   "DirectionalLight", "PointLight", "SpotLight", "Background", "Fog"})
        types.push_back(Schema::get().find(id));
    return types;
}

void listNamedNodes(Workspace& workspace, Chooser& palette)
{
    // More would make typing slow, and the outline's filter finds them all.
    constexpr int maxListed = 2000;
    int listed = 0;
    const NodePtr scene = workspace.document().content();
    visitNodes(*scene, [&](Node& node) {
        if (!node.name().empty() && !node.isReference() && ++listed <= maxListed)
            palette.addChoice(iconOf(node.type()), QString("%1  (%2)").arg(toQt(node.name()), toQt(node.type().name)),
                              tr("Selects this node."), [&workspace, scene, held = node.shared_from_this()] {
                                  workspace.select({Path::find(scene, *held)});
                              });
        return listed < maxListed;
    });
}

} // namespace

NodeActions::NodeActions(CurrentWorkspace& workspace, ActionRegistry& actions, Outline& outline)
    : QObject(&outline), m_workspace(workspace), m_actions(actions), m_outline(outline)
{
    const auto selected = [this] { return inSceneOrder(m_workspace->selection()); };
    actions.add("addNode", tr("Add &Node…"), Qt::SHIFT | Qt::Key_A, [this] { chooseAndAdd(); }, "add");
    actions.add("cut", tr("Cu&t"), QKeySequence::Cut, [this, selected] {
        copy();
        m_cut = cutNodes(m_workspace->document(), selected());
    });
    actions.add("copy", tr("&Copy"), QKeySequence::Copy, [this] { copy(); });
    actions.add("paste", tr("&Paste"), QKeySequence::Paste, [this] { paste(); });
    actions.add("pasteAsUse", tr("Paste as U&SE"), Qt::CTRL | Qt::SHIFT | Qt::Key_V, [this] { pasteAsUse(); });
    actions.add(
        "duplicate", tr("D&uplicate"), Qt::CTRL | Qt::Key_D,
        [this, selected] { m_workspace->select(duplicateNodes(m_workspace->document(), selected())); }, "duplicate");
    actions.add("makeUnique", tr("Make Uni&que"), {},
                [this] { m_workspace->select({makeUnique(m_workspace->document(), m_workspace->focus())}); });
    actions.add("rename", tr("Re&name"), Qt::Key_F2, [this] { m_outline.renameCurrent(); });
    actions.add(
        "delete", tr("&Delete"), QKeySequence::Delete,
        [this, selected] { removeNodes(m_workspace->document(), selected()); }, "delete");
    addObjectActions();
    actions.addToPalette([this](Chooser& palette) { listNamedNodes(*m_workspace, palette); });
    outline.addTool(&actions["addNode"]);
    outline.setMenuActions(actions.list("addNode") + actions.list(editIds));

    workspace.connectTo(&Workspace::selectionChanged, this, &NodeActions::updateEnabled);
    workspace.connectTo(&QUndoStack::indexChanged, this, &NodeActions::updateEnabled);
    connect(&workspace, &CurrentWorkspace::switched, this, [this] {
        m_cut = {};
        m_copied.clear();
        updateEnabled();
    });
    updateEnabled();
}

void NodeActions::addObjectActions()
{
    for (const TypePtr& type : objectTypes()) {
        m_actions.add("add" + type->name, toQt(type->name), {}, [this, type] { addObject(type); })
            ->setIcon(iconOf(*type));
    }
}

void NodeActions::updateEnabled()
{
    const std::vector<Path>& selection = m_workspace->selection();
    const auto enable = [&](const char* name, bool enabled) { m_actions[name].setEnabled(enabled); };
    for (const char* name : {"cut", "copy", "duplicate", "delete"})
        enable(name, !selection.empty());
    enable("rename", selection.size() == 1 && !selection.front().node()->type().isStatement());
    enable("makeUnique",
           selection.size() == 1 && std::ranges::any_of(selection.front().steps(), [&](const Path::Step& step) {
               return m_workspace->document().useCount(*step.node) > 1;
           }));
    enable("pasteAsUse", !m_copied.empty());
}

void NodeActions::chooseAndAdd()
{
    // A node that holds no others, such as a light, gets a sibling.
    Path parent = m_workspace->focus();
    const auto allowedIn = [&](const Path& path) {
        return typesAllowed(m_workspace->document().scene(), *path.node(), nullptr);
    };
    const auto isMetadata = [](const TypePtr& type) { return type->is("X3DMetadataObject") || type->isPrototype(); };
    std::vector<TypePtr> types = allowedIn(parent);
    while (!parent.isScene() && std::ranges::all_of(types, isMetadata))
        types = allowedIn(parent = parent.parent());

    auto* chooser = new Chooser(
        parent.isScene() ? tr("Add to the scene") : tr("Add to %1").arg(rowTitle(*parent.node())), &m_outline);
    const auto replaced = [&](const NodeType& type) {
        const Field* field = fieldFor(*parent.node(), type);
        const Node* present = field && !field->type.multi ? parent.node()->child(field->id) : nullptr;
        return present ? tr("replaces %1").arg(toQt(present->title())) : QString();
    };
    // Solids and lights are offered whatever is selected. At the top of the scene, the entry that aims a light replaces
    // the plain one.
    std::vector<TypePtr> objects = objectTypes();
    std::erase_if(objects, [&](const TypePtr& type) {
        return (!type->is(NodeRole::Geometry) && !type->is(NodeRole::Light)) ||
               !mayUse(m_workspace->document().scene(), *type);
    });
    if (parent.isScene())
        std::erase_if(types, [&](const TypePtr& type) { return std::ranges::count(objects, type) > 0; });
    addTypeChoices(*chooser, std::move(types), [this](const TypePtr& type) { add(type); }, replaced);
    addTypeChoices(
        *chooser, std::move(objects), [this](const TypePtr& type) { addObject(type); },
        [](const NodeType&) { return tr("a new object"); });
    chooser->popUp(m_outline.isVisible() ? m_outline.mapToGlobal(QPoint(8, 30)) : QCursor::pos());
}

void NodeActions::add(const TypePtr& type)
{
    m_workspace->attempt([&] {
        const Path focus = m_workspace->focus();
        m_workspace->select({addNode(m_workspace->document(), destinationNear(focus, *type), type)});
    });
}

void NodeActions::addObject(const TypePtr& type)
{
    NodePtr node = std::make_shared<Node>(type);
    if (type->is(NodeRole::Geometry)) {
        if (type->is(MeshKind::Text))
            node->set("string", Value::ofString("Text"));
        const NodePtr shape = plainShape(node);
        node = Node::make("Transform");
        node->set("children", Value::ofNode(shape));
    }
    node->setName(type->name);
    placeInView(*m_workspace, *node);
    m_workspace->attempt([&] {
        m_workspace->select(insertNodes(m_workspace->document(), {Path(m_workspace->document().content())}, {node}));
    });
}

void NodeActions::copy()
{
    const std::vector<Path> paths = outermost(inSceneOrder(m_workspace->selection()));
    m_copied.clear();
    m_cut = {};
    std::ranges::transform(paths, std::back_inserter(m_copied), &Path::node);
    CopiedText copied = copyWithAnimation(m_workspace->document(), paths);
    m_copiedText = QString::fromUtf8(copied.text);
    m_copyLosses = std::move(copied.losses);
    QApplication::clipboard()->setText(m_copiedText);
    updateEnabled();
}

void NodeActions::paste()
{
    const QString text = QApplication::clipboard()->text();
    if (text.trimmed().isEmpty())
        throw EditError(tr("the clipboard holds no X3D text"));
    const Path near = m_workspace->focus();
    const auto isGone = [&](const NodePtr& node) { return m_workspace->document().useCount(*node) == 0; };
    if (text == m_copiedText && !m_cut.nodes.empty() && near.scope().is("Scene") &&
        std::ranges::all_of(m_cut.nodes, isGone)) {
        m_workspace->select(pasteCut(m_workspace->document(), near, m_cut));
        m_cut = {};
        return;
    }
    // What is pasted onto its own original goes beside it, not into it.
    const Scene pasted = parsePasted(text.toUtf8(), m_workspace->document().scene().version());
    const bool isOriginal = text == m_copiedText &&
                            std::ranges::any_of(m_copied, [&](const auto& node) { return node.lock() == near.node(); });
    Inserted inserted = pasteScene(m_workspace->document(), near, pasted, isOriginal);
    m_workspace->select(inserted.paths);
    if (text == m_copiedText)
        inserted.losses.insert(inserted.losses.begin(), m_copyLosses.begin(), m_copyLosses.end());
    postLosses(*m_workspace, inserted.losses);
}

void NodeActions::pasteAsUse()
{
    Value::Nodes nodes;
    std::ranges::transform(m_copied, std::back_inserter(nodes), &std::weak_ptr<Node>::lock);
    if (nodes.empty() || std::ranges::count(nodes, nullptr) > 0 || QApplication::clipboard()->text() != m_copiedText)
        throw EditError(tr("copy a node of this scene first"));
    const Path near = m_workspace->focus();
    m_workspace->select(
        useNodes(m_workspace->document(),
                 destinationNear(near, nodes.front()->type(), std::ranges::count(nodes, near.node()) > 0), nodes));
}

} // namespace patina
