#include "ui/shell/commands.h"

#include "core/edit/structure/animation_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/structure/upright.h"
#include "core/evaluate/traversal.h"
#include "core/play/player.h"
#include "render/batching/draw_list.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"

#include <QApplication>
#include <QClipboard>

namespace patina {
namespace {

void pasteAtmosphere(Workspace& workspace)
{
    const QByteArray text = QApplication::clipboard()->text().toUtf8();
    const Path pasted(parsePasted(text).content().shared_from_this());
    const auto isAtmosphere = [](const Node& node) {
        return node.is(NodeRole::Background) || node.is(NodeRole::Fog) || node.is(LightKind::Directional) ||
               node.is(LightKind::Environment);
    };
    if (!Traversal().findFirst(pasted, isAtmosphere))
        throw EditError(tr("the clipboard holds no sky, fog or sun"));
    applyAtmosphere(workspace.document(), partsInView(workspace), {tr("the copied atmosphere"), text});
}

/// Collects the objects to turn. A viewpoint that turned with the model would see no motion, so of a group that holds a
/// viewpoint only the other children are taken.
void collectObjectsToTurn(DrawList& list, const Path& object, std::vector<Path>& turning)
{
    const Field* children = object.node()->field("children");
    if (list.flat().itemsAt(object).empty())
        return;
    if (!children || firstOwnNode(object, NodeRole::Viewpoint).isNull()) {
        turning.push_back(object);
        return;
    }
    for (std::size_t index = 0; index < object.node()->children("children").size(); ++index)
        collectObjectsToTurn(list, object.child(*children, index), turning);
}

/// Turns the selection, or everything that is drawn if nothing is selected.
void putOnTurntable(Workspace& workspace)
{
    DrawList& list = workspace.drawList();
    const std::vector<Path> selected = objectsOf(workspace.selection());
    std::vector<Path> objects;
    for (const Path& object : selected.empty() ? sceneObjects(workspace.document()) : selected)
        collectObjectsToTurn(list, object, objects);
    Box bounds;
    for (const Path& object : objects)
        bounds.add(list.boundsOf(list.flat().itemsAt(object)));
    workspace.select({addTurntable(workspace.document(), objects, bounds.isEmpty() ? glm::vec3(0) : bounds.center())});
    workspace.player().play();
}

} // namespace

void addEditCommands(ActionRegistry& actions, CurrentWorkspace& workspace, const std::function<void()>& showOverview)
{
    const auto step = [&workspace](void (QUndoStack::*move)()) {
        return [&workspace, move] {
            workspace->document().cancelGesture();
            (workspace->document().history().*move)();
        };
    };
    QAction* undo = actions.add("undo", tr("&Undo"), QKeySequence::Undo, step(&QUndoStack::undo), "undo");
    QAction* redo = actions.add("redo", tr("&Redo"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z, step(&QUndoStack::redo), "redo");
    redo->setShortcuts({redo->shortcut(), Qt::CTRL | Qt::Key_Y});
    const auto nameSteps = [&workspace, undo, redo] {
        const QUndoStack& history = workspace->document().history();
        undo->setEnabled(history.canUndo());
        redo->setEnabled(history.canRedo());
        undo->setText(tr("&Undo %1").arg(asButtonText(history.undoText())));
        redo->setText(tr("&Redo %1").arg(asButtonText(history.redoText())));
        for (QAction* action : {undo, redo})
            action->setToolTip(withKeys(action->iconText(), *action));
    };
    workspace.connectTo(&QUndoStack::indexChanged, undo, nameSteps);
    QObject::connect(&workspace, &CurrentWorkspace::switched, undo, nameSteps);
    nameSteps();

    actions.add("deselect", tr("Select N&othing"), Qt::CTRL | Qt::SHIFT | Qt::Key_A, [&] { workspace->select({}); });
    actions.add("group", tr("&Group"), Qt::CTRL | Qt::Key_G,
                [&] { workspace->select({groupNodes(workspace->document(), objectsOf(workspace->selection()))}); });
    actions.add("standUpright", tr("Stand U&pright"), {}, [&workspace, showOverview] {
        standUpright(workspace->document(), sceneObjects(workspace->document()));
        workspace->select({});
        showOverview();
    });
    actions.add("turntable", tr("&Turntable"), {}, [&] { putOnTurntable(*workspace); }, "rotate");
    actions.add("copyAtmosphere", tr("Copy the &Atmosphere"), {}, [&] {
        QApplication::clipboard()->setText(
            atmosphereFileOf(workspace->document(), partsInView(*workspace), tr("Atmosphere")));
    });
    actions.add("pasteAtmosphere", tr("Paste the At&mosphere"), {}, [&] { pasteAtmosphere(*workspace); });
    actions.add("ungroup", tr("&Ungroup"), Qt::CTRL | Qt::SHIFT | Qt::Key_G,
                [&] { workspace->select(ungroup(workspace->document(), workspace->focus())); });
}

} // namespace patina
