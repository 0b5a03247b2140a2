#include "main_window.h"

#include "common/commands.h"
#include "common/icons.h"
#include "common/theme.h"
#include "viewport/flight.h"
#include "viewport/handles/handle_layer.h"
#include "viewport/view_commands.h"
#include "viewport/viewpoint_box.h"
#include "viewport/viewport.h"

#include <QActionGroup>
#include <QDockWidget>
#include <QMenuBar>
#include <QToolBar>

namespace patina {
namespace {

QAction* asSwitch(QAction* action)
{
    action->setCheckable(true);
    action->setIconVisibleInMenu(false);
    return action;
}

void addCameraCommands(QMenu& menu, QToolBar& tools, Workspace& workspace, Viewport& viewport)
{
    auto* viewpoints = new ViewpointBox(workspace);
    tools.addWidget(viewpoints);
    tools.addAction(addCommand(
        menu, "saveView", "&Save the View as a Viewpoint", Qt::CTRL | Qt::Key_B,
        [&] { workspace.attempt([&] { saveViewAsViewpoint(workspace, viewport); }); }, "camera"));
    addCommand(menu, "updateViewpoint", "&Update the Viewpoint", Qt::CTRL | Qt::SHIFT | Qt::Key_B,
               [&] { workspace.attempt([&] { updateViewpoint(workspace, viewport); }); });
    addCommand(menu, "viewpoint", "Back to the &Viewpoint", Qt::Key_0, [&] { viewport.goToViewpoint(); });
    addCommand(menu, "nextViewpoint", "&Next Viewpoint", Qt::Key_BracketRight, [viewpoints] { viewpoints->step(1); });
    addCommand(menu, "previousViewpoint", "&Previous Viewpoint", Qt::Key_BracketLeft,
               [viewpoints] { viewpoints->step(-1); });
    menu.addSeparator();
    tools.addAction(addCommand(
        menu, "frameSelection", "&Frame the Selection", Qt::Key_F, [&] { viewport.frameSelection(); }, "frame"));
    tools.addAction(
        addCommand(menu, "frameAll", "Frame &All", Qt::SHIFT | Qt::Key_F, [&] { viewport.frameAll(); }, "everything"));

    QMenu& sides = *menu.addMenu("Look fr&om");
    addCommand(sides, "frontView", "&Front View", Qt::Key_1, [&] { viewport.lookAlong({0, 0, -1}, {0, 1, 0}); });
    addCommand(sides, "sideView", "&Side View", Qt::Key_3, [&] { viewport.lookAlong({-1, 0, 0}, {0, 1, 0}); });
    addCommand(sides, "topView", "&Top View", Qt::Key_7, [&] { viewport.lookAlong({0, -1, 0}, {0, 0, -1}); });
    addCommand(sides, "projection", "&Perspective or Parallel", Qt::Key_5, [&] { viewport.switchProjection(); });
    Flight& flight = viewport.flight();
    QAction* fly =
        asSwitch(addCommand(menu, "fly", "Fl&y", Qt::Key_V, [&flight] { flight.setOn(!flight.isOn()); }, "fly"));
    QObject::connect(&flight, &Flight::toggled, fly, &QAction::setChecked);
    tools.addAction(fly);
    menu.addSeparator();
}

void addDisplayOptions(QMenu& menu, QToolBar& tools, Workspace& workspace, Viewport& viewport)
{
    QAction* grid =
        asSwitch(addOption(menu, "view/grid", "&Grid", true, [&](bool on) { viewport.setGridVisible(on); }));
    grid->setIcon(icon("grid"));
    grid->setShortcut(Qt::Key_G);
    tools.addAction(grid);
    QAction* wireframe = asSwitch(addCommand(menu, "wireframe", "&Wireframe", Qt::Key_Z, [] {}, "geometry"));
    QObject::connect(wireframe, &QAction::toggled, &viewport, &Viewport::setWireframe);
    tools.addAction(wireframe);
    addOption(menu, "view/lights", "L&ight Icons", true, [&layer = viewport.handleLayer()](bool on) {
        HandleLayer::Options options = layer.options();
        options.showsLights = on;
        layer.setOptions(options);
    });
    addOption(menu, "view/multiplyTextures", "&Multiply Textures in Every Version", false, [&](bool on) {
        workspace.drawList().setTextureRule(on ? TextureRule::Multiply : TextureRule::Standard);
    });
}

void addLightingChoice(QMenu& menu, QToolBar& tools, Viewport& viewport)
{
    struct Choice {
        Lighting lighting;
        const char* name;
        const char* text;
        const char* icon;
    };
    auto* group = new QActionGroup(&menu);
    menu.addSeparator();
    tools.addSeparator();
    for (const Choice& choice : {Choice{Lighting::Scene, "sceneLight", "The Scene's Own Lights", "light"},
                                 {Lighting::Studio, "studioLight", "Studio Light", "material"},
                                 {Lighting::Sky, "skyLight", "Light from the Sky", "sun"}}) {
        QAction* action = asSwitch(addCommand(
            menu, choice.name, choice.text, {}, [&viewport, choice] { viewport.setLighting(choice.lighting); },
            choice.icon));
        action->setChecked(choice.lighting == Lighting::Scene);
        QObject::connect(&viewport, &Viewport::lightingChanged, action,
                         [action, choice](Lighting now) { action->setChecked(now == choice.lighting); });
        tools.addAction(group->addAction(action));
    }
    menu.addSeparator();
    tools.addSeparator();
}

} // namespace

void MainWindow::makeViewMenu(QToolBar& tools)
{
    QMenu& menu = *menuBar()->addMenu("&View");
    if (m_viewport) {
        addCameraCommands(menu, tools, m_workspace, *m_viewport);
        addDisplayOptions(menu, tools, m_workspace, *m_viewport);
        addLightingChoice(menu, tools, *m_viewport);
    }
    QAction* environment = addCommand(
        menu, "environment", "&Environment", Qt::CTRL | Qt::Key_E, [this] { bringForward(*m_environmentDock); }, "sky");
    tools.addAction(environment);
    qobject_cast<QToolButton*>(tools.widgetForAction(environment))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addCommand(menu, "inspector", "Inspe&ctor", Qt::CTRL | Qt::Key_I, [this] { bringForward(*m_inspectorDock); });
    QMenu& panels = *menu.addMenu("Panel&s");
    for (const QDockWidget* dock : m_docks)
        panels.addAction(dock->toggleViewAction());
    addCommand(menu, "resetLayout", "&Reset the Layout", {}, [this] { restoreState(m_firstLayout); });
    addOption(menu, "view/lightTheme", "&Light Theme", false,
              [](bool on) { applyTheme(on ? Theme::Light : Theme::Dark); });
}

} // namespace patina
