#include "main_window.h"

#include "common/commands.h"
#include "common/icons.h"
#include "common/manual.h"
#include "common/widgets.h"
#include "files/exporting.h"
#include "files/scene_files.h"
#include "node_actions.h"
#include "outline/outline.h"
#include "play/play_bar.h"
#include "schema/schema.h"
#include "shelf/shelf.h"
#include "viewport/first_steps.h"
#include "viewport/view_commands.h"
#include "viewport/viewport.h"

#include <QApplication>
#include <QDockWidget>
#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>
#include <QToolBar>

namespace patina {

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
    makeArrangeMenu(*tools);
    makeViewMenu(*tools);
    m_playBar->addCommandsTo(*menuBar()->addMenu("&Play"));
    makeHelpMenu();
    if (!m_viewport)
        return;
    const auto named = [this](const char* name) { return findChild<QAction*>(name); };
    new FirstSteps(m_workspace,
                   {{"Add a box", named("addBox")},
                    {"Choose a sky", named("environment")},
                    {"Open a file…", named("open")},
                    {"Open the sample", named("sample")}},
                   *m_viewport);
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
    addCommand(menu, "import", "&Import a Model…", Qt::CTRL | Qt::SHIFT | Qt::Key_I,
               [this] { m_files->chooseAndImport(); });
    addCommand(menu, "exportModel", "Export a &Model…", {},
               [this] { chooseAndExport(m_workspace, this, ExportKind::Model); });
    addCommand(menu, "exportPage", "Export a &Web Page…", {},
               [this] { chooseAndExport(m_workspace, this, ExportKind::WebPage); });
    addCommand(menu, "collect", "&Collect the Files…", {},
               [this] { chooseAndExport(m_workspace, this, ExportKind::Collection); });
    if (m_viewport)
        addCommand(menu, "exportView", "&Export the View…", Qt::CTRL | Qt::SHIFT | Qt::Key_E,
                   [this] { m_workspace.attempt([this] { exportView(m_workspace, *m_viewport); }); });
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
                                                                  {"Background", "Fog"}};
    for (const auto& group : groups) {
        menu.addSeparator();
        for (const Id id : group) {
            const TypePtr type = Schema::get().find(id);
            menu.addAction(iconOf(*type), toQt(type->name), this, [this, type] { m_nodeActions->addObject(type); })
                ->setObjectName(toQt("add" + type->name));
        }
    }
    if (m_viewport)
        addCommand(
            menu, "addViewpoint", "Viewpoint", {},
            [this] { m_workspace.attempt([this] { saveViewAsViewpoint(m_workspace, *m_viewport); }); }, "camera");
}

void MainWindow::makeHelpMenu()
{
    QMenu& menu = *menuBar()->addMenu("&Help");
    addCommand(
        menu, "palette", "&Find a Command…", Qt::CTRL | Qt::Key_K, [this] { showCommandPalette(*menuBar()); },
        "search");
    const auto showPage = [this](const QString& file) {
        auto* manual = findChild<Manual*>();
        (manual ? manual : new Manual(this))->showPage(file);
    };
    addCommand(menu, "manual", "&Manual", QKeySequence::HelpContents, [showPage] { showPage("first-scene.md"); });
    addCommand(menu, "controls", "&Shortcuts", {}, [showPage] { showPage("shortcuts.md"); });
    addCommand(menu, "about", "&About Patina", {}, [this] {
        QMessageBox::about(
            this, "About Patina",
            QString("<h3>Patina %1</h3>An editor for how X3D scenes look.<p>Built with Qt %2, Assimp, "
                    "FFmpeg, pugixml, meshoptimizer, fast_float, robin-map, mimalloc, GLM, GLU and zlib.")
                .arg(QApplication::applicationVersion(), qVersion()));
    });
}

} // namespace patina
