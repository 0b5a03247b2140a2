#include "main_window.h"

#include "common/commands.h"
#include "common/icons.h"
#include "edit/arrange_edits.h"
#include "viewport/handles/handle_layer.h"
#include "viewport/viewport.h"

#include <QActionGroup>
#include <QMenuBar>
#include <QToolBar>

#include <functional>

namespace patina {
namespace {

void addGizmoCommands(QMenu& menu, QToolBar& tools, HandleLayer& layer)
{
    const auto change = [&layer](const std::function<void(GizmoOptions&)>& edit) {
        HandleLayer::Options options = layer.options();
        edit(options.gizmo);
        layer.setOptions(options);
    };
    using Tool = GizmoOptions::Tool;
    struct Choice {
        Tool tool;
        const char* name;
        const char* text;
        Qt::Key key;
    };
    auto* group = new QActionGroup(&menu);
    for (const Choice& choice : {Choice{Tool::Select, "select", "Se&lect", Qt::Key_Q},
                                 {Tool::Move, "move", "&Move", Qt::Key_W},
                                 {Tool::Rotate, "rotate", "&Rotate", Qt::Key_E},
                                 {Tool::Scale, "scale", "&Scale", Qt::Key_R}}) {
        QAction* action = addCommand(
            menu, choice.name, choice.text, choice.key,
            [change, choice] { change([&](GizmoOptions& gizmo) { gizmo.tool = choice.tool; }); }, choice.name);
        action->setCheckable(true);
        action->setChecked(choice.tool == Tool::Select);
        action->setIconVisibleInMenu(false);
        tools.addAction(group->addAction(action));
    }
    menu.addSeparator();
    const auto addSwitch = [&](const QString& key, const QString& text, const char* iconName,
                               bool GizmoOptions::* flag) {
        QAction* action = addOption(menu, key, text, false, [change, flag](bool on) {
            change([&](GizmoOptions& gizmo) { gizmo.*flag = on; });
        });
        action->setIcon(icon(iconName));
        action->setIconVisibleInMenu(false);
        tools.addAction(action);
    };
    addSwitch("arrange/localAxes", "The Object's &Own Axes", "local", &GizmoOptions::localAxes);
    addSwitch("arrange/snap", "S&nap to Round Amounts", "snap", &GizmoOptions::snaps);
    menu.addSeparator();
    tools.addSeparator();
}

void conceal(Workspace& workspace, bool isolates)
{
    workspace.attempt([&] {
        const std::vector<Path> objects = objectsOf(workspace.selection());
        if (objects.empty())
            throw EditError("select some objects first");
        isolates ? workspace.drawList().isolate(objects) : workspace.drawList().hide(objects);
        emit workspace.noticePosted({"hidden",
                                     "Some objects are hidden from view. The file keeps them.",
                                     {{"Show all", [&workspace] { workspace.drawList().showAll(); }}}});
    });
}

} // namespace

void MainWindow::makeArrangeMenu(QToolBar& tools)
{
    QMenu& menu = *menuBar()->addMenu("A&rrange");
    if (m_viewport)
        addGizmoCommands(menu, tools, m_viewport->handleLayer());
    Document& document = m_workspace.document();
    addCommand(menu, "group", "&Group", Qt::CTRL | Qt::Key_G, [this, &document] {
        m_workspace.attempt([&] { m_workspace.select({groupNodes(document, objectsOf(m_workspace.selection()))}); });
    });
    addCommand(menu, "ungroup", "&Ungroup", Qt::CTRL | Qt::SHIFT | Qt::Key_G, [this, &document] {
        m_workspace.attempt([&] { m_workspace.select(ungroup(document, m_workspace.focus())); });
    });
    if (!m_viewport)
        return;
    menu.addSeparator();
    addCommand(menu, "hide", "&Hide", Qt::Key_H, [this] { conceal(m_workspace, false); });
    addCommand(menu, "isolate", "&Isolate", Qt::SHIFT | Qt::Key_H, [this] { conceal(m_workspace, true); });
    const auto showAll = [this] {
        m_workspace.drawList().showAll();
        emit m_workspace.noticeWithdrawn("hidden");
    };
    addCommand(menu, "showAll", "Show &All", Qt::ALT | Qt::SHIFT | Qt::Key_H, showAll);
    connect(&document, &Document::wasReset, this, showAll);
}

} // namespace patina
