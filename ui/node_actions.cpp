#include "node_actions.h"

#include "common/icons.h"
#include "common/node_chooser.h"
#include "common/widgets.h"
#include "edit/arrange_edits.h"
#include "outline/outline.h"
#include "outline/row_text.h"
#include "scene/color.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>

#include <algorithm>

namespace patina {
namespace {

/// Puts a new light in front of a box and above it, shining on it.
void hangAbove(Node& light, const Box& lit)
{
    // A scene too vast to measure gives no place to hang it from.
    if (!std::isfinite(lit.radius()))
        return;
    const glm::vec3 offset = glm::vec3(0, 0.8, 0.6) * (lit.radius() > 0 ? 1.2F * lit.radius() : 3);
    light.set("location", shortValue((lit.isEmpty() ? glm::vec3(0) : lit.center()) + offset,
                                     2 - static_cast<int>(std::floor(std::log10(offset.y)))));
    if (light.field("direction"))
        light.set("direction", shortValue({0, -0.8, -0.6}));
    if (3 * lit.radius() > light.real("radius"))
        light.set("radius", Value::ofReal(roundedToDigits(2, 4 * lit.radius())));
}

} // namespace

NodeActions::NodeActions(Workspace& workspace, Outline& outline)
    : m_workspace(workspace), m_document(workspace.document()), m_outline(outline),
      m_add(makeAction("addNode", "Add &Node…", Qt::SHIFT | Qt::Key_A, [this] { chooseAndAdd(); }))
{
    const auto selected = [this] { return inSceneOrder(m_workspace.selection()); };
    const auto remove = [this, selected] { removeNodes(m_document, selected()); };
    auto* separator = new QAction(this);
    separator->setSeparator(true);
    m_editActions = {
        makeAction("cut", "Cu&t", QKeySequence::Cut,
                   [this, selected] {
                       copy();
                       m_cut = cutNodes(m_document, selected());
                   }),
        makeAction("copy", "&Copy", QKeySequence::Copy, [this] { copy(); }),
        makeAction("paste", "&Paste", QKeySequence::Paste, [this] { paste(); }),
        makeAction("pasteAsUse", "Paste as U&SE", Qt::CTRL | Qt::SHIFT | Qt::Key_V, [this] { pasteAsUse(); }),
        separator,
        makeAction("duplicate", "D&uplicate", Qt::CTRL | Qt::Key_D,
                   [this, selected] { m_workspace.select(duplicateNodes(m_document, selected())); }),
        makeAction("makeUnique", "Make Uni&que", {},
                   [this] { m_workspace.select({makeUnique(m_document, m_workspace.focus())}); }),
        makeAction("rename", "Re&name", Qt::Key_F2, [this] { m_outline.renameCurrent(); }),
        makeAction("delete", "&Delete", QKeySequence::Delete, remove),
    };
    m_add->setIcon(icon("add"));
    m_add->setToolTip("Add a node (Shift+A)");
    findChild<QAction*>("duplicate")->setIcon(icon("duplicate"));
    findChild<QAction*>("delete")->setIcon(icon("delete"));

    connect(&workspace, &Workspace::selectionChanged, this, &NodeActions::updateEnabled);
    connect(&m_document.history(), &QUndoStack::indexChanged, this, &NodeActions::updateEnabled);
    connect(&m_document, &Document::aboutToReset, this, [this] { m_cut = {}; });
    updateEnabled();
}

QAction* NodeActions::makeAction(const char* name, const QString& text, const QKeySequence& keys,
                                 const std::function<void()>& act)
{
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setShortcut(keys);
    connect(action, &QAction::triggered, this, [this, act] { m_workspace.attempt(act); });
    return action;
}

void NodeActions::updateEnabled()
{
    const std::vector<Path>& selection = m_workspace.selection();
    const auto enable = [&](const char* name, bool enabled) { findChild<QAction*>(name)->setEnabled(enabled); };
    for (const char* name : {"cut", "copy", "duplicate", "delete"})
        enable(name, !selection.empty());
    enable("rename", selection.size() == 1 && !selection.front().node()->type().isStatement());
    enable("makeUnique",
           selection.size() == 1 && std::ranges::any_of(selection.front().steps(), [&](const Path::Step& step) {
               return m_document.useCount(*step.node) > 1;
           }));
    enable("pasteAsUse", !m_copied.empty());
}

void NodeActions::chooseAndAdd()
{
    // A node that holds no others, such as a light, gets a sibling.
    Path parent = m_workspace.focus();
    const auto allowedIn = [&](const Path& path) { return typesAllowed(*m_document.content(), *path.node(), nullptr); };
    const auto isMetadata = [](const TypePtr& type) { return type->is("X3DMetadataObject") || type->isPrototype(); };
    std::vector<TypePtr> types = allowedIn(parent);
    while (!parent.isScene() && std::ranges::all_of(types, isMetadata))
        types = allowedIn(parent = parent.parent());

    auto* chooser =
        new NodeChooser(parent.isScene() ? "Add to the scene" : "Add to " + rowTitle(*parent.node()), &m_outline);
    const auto replaced = [&](const NodeType& type) {
        const Field* field = fieldFor(*parent.node(), type);
        const Node* present = field && !field->type.multi ? parent.node()->child(field->id) : nullptr;
        return present ? "replaces " + toQt(present->title()) : QString();
    };
    chooser->addTypes(std::move(types), [this](const TypePtr& type) { add(type); }, replaced);
    chooser->popUp(m_outline.isVisible() ? m_outline.mapToGlobal(QPoint(8, 30)) : QCursor::pos());
}

void NodeActions::add(const TypePtr& type)
{
    m_workspace.attempt([&] {
        const Path focus = m_workspace.focus();
        m_workspace.select({addNode(m_document, targetNear(focus, *type), type)});
    });
}

void NodeActions::addObject(const TypePtr& type)
{
    NodePtr node = std::make_shared<Node>(type);
    if (type->is("X3DGeometryNode")) {
        if (type->is("Text"))
            node->set("string", Value::ofString("Text"));
        const NodePtr shape = plainShape(node);
        node = Node::make("Transform");
        node->set("children", Value::ofNode(shape));
    }
    node->setName(type->name);
    // It goes at the top of the scene, and to the right of the selection, where it can be seen.
    DrawList& list = m_workspace.drawList();
    if (const Box beside = list.boundsOf(list.itemsAt(m_workspace.focus()));
        type->is("X3DGeometryNode") && !beside.isEmpty() && std::isfinite(beside.radius()))
        node->set("translation", Value(Value::Reals{roundedTo(2, beside.high.x + 1.5), roundedTo(2, beside.center().y),
                                                    roundedTo(2, beside.center().z)}));
    else if (node->field("location"))
        hangAbove(*node, beside.isEmpty() ? list.bounds() : beside);
    m_workspace.attempt([&] { m_workspace.select(insertNodes(m_document, {Path(m_document.content())}, {node})); });
}

void NodeActions::copy()
{
    const std::vector<Path> paths = outermost(inSceneOrder(m_workspace.selection()));
    m_copied.clear();
    m_cut = {};
    std::ranges::transform(paths, std::back_inserter(m_copied), &Path::node);
    m_copiedText = QString::fromUtf8(copyAsText(m_document, paths));
    QApplication::clipboard()->setText(m_copiedText);
    updateEnabled();
}

void NodeActions::paste()
{
    const QString text = QApplication::clipboard()->text();
    if (text.trimmed().isEmpty())
        throw EditError("the clipboard holds no X3D text");
    const Path near = m_workspace.focus();
    const auto isGone = [&](const NodePtr& node) { return m_document.useCount(*node) == 0; };
    if (text == m_copiedText && !m_cut.nodes.empty() && near.scope().is("Scene") &&
        std::ranges::all_of(m_cut.nodes, isGone)) {
        m_workspace.select(pasteCut(m_document, near, m_cut));
        m_cut = {};
        return;
    }
    // What is pasted onto its own original goes beside it, not into it.
    const Scene pasted = parsePasted(text.toUtf8());
    const bool isOriginal = text == m_copiedText &&
                            std::ranges::any_of(m_copied, [&](const auto& node) { return node.lock() == near.node(); });
    m_workspace.select(pasteScene(m_document, near, pasted, isOriginal));
}

void NodeActions::pasteAsUse()
{
    Value::Nodes nodes;
    std::ranges::transform(m_copied, std::back_inserter(nodes), &std::weak_ptr<Node>::lock);
    if (nodes.empty() || std::ranges::count(nodes, nullptr) > 0 || QApplication::clipboard()->text() != m_copiedText)
        throw EditError("copy a node of this scene first");
    const Path near = m_workspace.focus();
    m_workspace.select(useNodes(
        m_document, targetNear(near, nodes.front()->type(), std::ranges::count(nodes, near.node()) > 0), nodes));
}

} // namespace patina
