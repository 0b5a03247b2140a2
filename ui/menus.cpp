#include "main_window.h"

#include "common/icons.h"
#include "common/theme.h"
#include "common/widgets.h"
#include "files/scene_files.h"
#include "node_actions.h"
#include "outline/outline.h"
#include "schema/schema.h"
#include "shelf/shelf.h"
#include "viewport/viewpoint_box.h"
#include "viewport/viewport.h"

#include <QActionGroup>
#include <QApplication>
#include <QDockWidget>
#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QToolBar>

#include <functional>

namespace patina {
namespace {

QAction* addCommand(QMenu& menu, const char* name, const QString& text, const QKeySequence& keys,
                    const std::function<void()>& act, const char* iconName = nullptr)
{
    QAction* action = menu.addAction(text, keys, &menu, act);
    action->setObjectName(name);
    if (iconName)
        action->setIcon(icon(iconName));
    if (!keys.isEmpty())
        action->setToolTip(QString("%1 (%2)").arg(action->toolTip(), keys.toString(QKeySequence::NativeText)));
    return action;
}

/// A setting that is kept between runs. `apply` is called at once with what was stored.
QAction* addOption(QMenu& menu, const QString& key, const QString& text, bool initial,
                   const std::function<void(bool)>& apply)
{
    QAction* action = menu.addAction(text);
    action->setObjectName(key);
    action->setCheckable(true);
    action->setChecked(QSettings().value(key, initial).toBool());
    apply(action->isChecked());
    QObject::connect(action, &QAction::toggled, &menu, [key, apply](bool on) {
        QSettings().setValue(key, on);
        apply(on);
    });
    return action;
}

} // namespace

void MainWindow::makeMenus()
{
    QToolBar* tools = addToolBar("Toolbar");
    tools->setObjectName("Toolbar");
    tools->setMovable(false);
    tools->setIconSize({18, 18});
    makeFileMenu(*tools);
    makeEditMenu(*tools);
    makeAddMenu();
    menuBar()->addMenu("&Material")->addActions(m_shelf->menuActions());
    makeViewMenu(*tools);
    makeHelpMenu();
}

void MainWindow::makeFileMenu(QToolBar& tools)
{
    QMenu& menu = *menuBar()->addMenu("&File");
    tools.addAction(addCommand(menu, "new", "&New", QKeySequence::New, [this] { m_files->makeNew(); }, "new"));
    tools.addAction(
        addCommand(menu, "open", "&Open…", QKeySequence::Open, [this] { m_files->chooseAndOpen(); }, "open"));

    QMenu* recent = menu.addMenu("Open &Recent");
    recent->setObjectName("recent");
    connect(&menu, &QMenu::aboutToShow, recent, [this, recent] {
        recent->clear();
        for (const QString& path : SceneFiles::recent())
            recent->addAction(asButtonText(QFileInfo(path).fileName() + "  –  " + QFileInfo(path).path()), this,
                              [this, path] { emit m_workspace.openRequested(path); });
        recent->setEnabled(!recent->isEmpty());
        recent->addSeparator();
        recent->addAction("Clear the List", this, &SceneFiles::forgetRecent);
    });
    addCommand(menu, "sample", "Open the Sam&ple", {}, [this] { m_files->openSample(); });
    menu.addSeparator();
    tools.addAction(addCommand(menu, "save", "&Save", QKeySequence::Save, [this] { m_files->save(); }, "save"));
    addCommand(menu, "saveAs", "Save &As…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { m_files->chooseAndSave(); });
    menu.addSeparator();
    addCommand(menu, "quit", "&Quit", Qt::CTRL | Qt::Key_Q, [this] { close(); });
    tools.addSeparator();
}

void MainWindow::makeEditMenu(QToolBar& tools)
{
    QMenu& menu = *menuBar()->addMenu("&Edit");
    Document& document = m_workspace.document();
    QUndoStack& history = document.history();
    QAction* undo = addCommand(
        menu, "undo", "&Undo", QKeySequence::Undo,
        [&document] {
            document.cancelGesture();
            document.history().undo();
        },
        "undo");
    QAction* redo = addCommand(
        menu, "redo", "&Redo", Qt::CTRL | Qt::SHIFT | Qt::Key_Z,
        [&document] {
            document.cancelGesture();
            document.history().redo();
        },
        "redo");
    redo->setShortcuts({redo->shortcut(), Qt::CTRL | Qt::Key_Y});
    const auto describe = [undo, redo, &history] {
        undo->setEnabled(history.canUndo());
        redo->setEnabled(history.canRedo());
        undo->setText("&Undo " + asButtonText(history.undoText()));
        redo->setText("&Redo " + asButtonText(history.redoText()));
    };
    connect(&history, &QUndoStack::indexChanged, this, describe);
    describe();
    tools.addActions({undo, redo});
    tools.addSeparator();

    menu.addSeparator();
    menu.addActions(m_nodeActions->editActions());
    menu.addSeparator();
    addCommand(
        menu, "find", "&Find a Node", QKeySequence::Find,
        [this] {
            m_outline->parentWidget()->show();
            m_outline->focusFilter();
        },
        "search");
    addCommand(menu, "deselect", "Select N&othing", Qt::CTRL | Qt::SHIFT | Qt::Key_A,
               [this] { m_workspace.select({}); });
}

void MainWindow::makeAddMenu()
{
    QMenu& menu = *menuBar()->addMenu("&Add");
    menu.addAction(m_nodeActions->addAction());
    const std::initializer_list<std::initializer_list<Id>> groups{{"Box", "Sphere", "Cylinder", "Cone", "Text"},
                                                                  {"Transform", "Group", "Inline"},
                                                                  {"DirectionalLight", "PointLight", "SpotLight"},
                                                                  {"Background", "Fog", "Viewpoint"}};
    for (const auto& group : groups) {
        menu.addSeparator();
        for (const Id id : group) {
            const TypePtr type = Schema::get().find(id);
            menu.addAction(iconOf(*type), toQt(type->name), this, [this, type] { m_nodeActions->addObject(type); })
                ->setObjectName(toQt("add" + type->name));
        }
    }
}

void MainWindow::makeViewMenu(QToolBar& tools)
{
    QMenu& menu = *menuBar()->addMenu("&View");
    if (m_viewport) {
        auto* viewpoints = new ViewpointBox(m_workspace);
        tools.addWidget(viewpoints);
        tools.addAction(addCommand(
            menu, "frameSelection", "&Frame the Selection", Qt::Key_F, [this] { m_viewport->frameSelection(); },
            "frame"));
        tools.addAction(addCommand(
            menu, "frameAll", "Frame &All", Qt::SHIFT | Qt::Key_F, [this] { m_viewport->frameAll(); }, "everything"));
        addCommand(
            menu, "viewpoint", "Back to the &Viewpoint", Qt::Key_0, [this] { m_viewport->goToViewpoint(); }, "camera");
        addCommand(menu, "nextViewpoint", "&Next Viewpoint", Qt::Key_BracketRight,
                   [viewpoints] { viewpoints->step(1); });
        addCommand(menu, "previousViewpoint", "&Previous Viewpoint", Qt::Key_BracketLeft,
                   [viewpoints] { viewpoints->step(-1); });
        menu.addSeparator();
        QAction* grid =
            addOption(menu, "view/grid", "&Grid", true, [this](bool on) { m_viewport->setGridVisible(on); });
        grid->setIcon(icon("grid"));
        grid->setIconVisibleInMenu(false);
        grid->setShortcut(Qt::Key_G);
        tools.addAction(grid);
        makeLightingChoice(menu, tools);
        addOption(menu, "view/multiplyTextures", "&Multiply Textures in Every Version", false, [this](bool on) {
            m_workspace.drawList().setTextureRule(on ? TextureRule::Multiply : TextureRule::Standard);
        });
    }
    addOption(menu, "view/lightTheme", "&Light Theme", false,
              [](bool on) { applyTheme(on ? Theme::Light : Theme::Dark); });
    menu.addSeparator();
    for (const QDockWidget* dock : m_docks)
        menu.addAction(dock->toggleViewAction());
    addCommand(menu, "resetLayout", "&Reset the Layout", {}, [this] { restoreState(m_firstLayout); });
}

void MainWindow::makeLightingChoice(QMenu& menu, QToolBar& tools)
{
    struct Choice {
        Lighting lighting;
        const char* name;
        const char* text;
        const char* icon;
    };
    auto* group = new QActionGroup(this);
    menu.addSeparator();
    tools.addSeparator();
    for (const Choice& choice : {Choice{Lighting::Scene, "sceneLight", "The Scene's Own Lights", "light"},
                                 {Lighting::Studio, "studioLight", "Studio Light", "material"},
                                 {Lighting::Sky, "skyLight", "Light from the Sky", "sky"}}) {
        QAction* action = addCommand(
            menu, choice.name, choice.text, {}, [this, choice] { m_viewport->setLighting(choice.lighting); },
            choice.icon);
        action->setCheckable(true);
        action->setChecked(choice.lighting == Lighting::Scene);
        action->setIconVisibleInMenu(false);
        connect(m_viewport, &Viewport::lightingChanged, action,
                [action, choice](Lighting now) { action->setChecked(now == choice.lighting); });
        tools.addAction(group->addAction(action));
    }
    menu.addSeparator();
}

void MainWindow::makeHelpMenu()
{
    QMenu& menu = *menuBar()->addMenu("&Help");
    addCommand(menu, "controls", "&Mouse and Keys", QKeySequence::HelpContents, [this] {
        QMessageBox::about(
            this, "Mouse and keys",
            "<h3>Viewport</h3>Click selects; with Ctrl or Shift it adds.<br>Drag orbits; right-, middle- or Shift-drag "
            "pans.<br>"
            "The wheel zooms to the pointer. A double click or F frames the selection."
            "<h3>Inspector</h3>Drag a number sideways; hold Shift for finer steps, press Esc to cancel.<br>"
            "Click it to type, with a point or a comma. Up and Down step it."
            "<h3>Outline</h3>Drag nodes to reorder or reparent them. Shift+A adds a node, and F2 names one.");
    });
    addCommand(menu, "about", "&About Patina", {}, [this] {
        QMessageBox::about(
            this, "About Patina",
            QString(
                "<h3>Patina %1</h3>An editor for how X3D scenes look.<p>Built with Qt %2, pugixml, GLM, GLU and zlib.")
                .arg(QApplication::applicationVersion(), qVersion()));
    });
}

} // namespace patina
