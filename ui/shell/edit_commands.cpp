#include "ui/shell/commands.h"

#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/upright.h"
#include "ui/widgets/widgets.h"

namespace patina {

void addEditCommands(ActionRegistry& actions, CurrentWorkspace& workspace)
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
    };
    workspace.connectTo(&QUndoStack::indexChanged, undo, nameSteps);
    QObject::connect(&workspace, &CurrentWorkspace::switched, undo, nameSteps);
    nameSteps();

    actions.add("deselect", tr("Select N&othing"), Qt::CTRL | Qt::SHIFT | Qt::Key_A, [&] { workspace->select({}); });
    actions.add("group", tr("&Group"), Qt::CTRL | Qt::Key_G,
                [&] { workspace->select({groupNodes(workspace->document(), objectsOf(workspace->selection()))}); });
    actions.add("standUpright", tr("Stand U&pright"), {}, [&] {
        standUpright(workspace->document(), sceneObjects(workspace->document()));
        workspace->select({});
        emit workspace->overviewRequested();
    });
    actions.add("ungroup", tr("&Ungroup"), Qt::CTRL | Qt::SHIFT | Qt::Key_G,
                [&] { workspace->select(ungroup(workspace->document(), workspace->focus())); });
}

} // namespace patina
