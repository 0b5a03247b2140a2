#pragma once

#include "workspace.h"

#include <QMainWindow>

class QLabel;
class QToolButton;

namespace patina {

class DiskWatcher;
class NetworkFetcher;
class NodeActions;
class Outline;
class PlayBar;
class ProblemsPanel;
class Recovery;
class SceneFiles;
class Shelf;
class Viewport;

/// Lays out the panels around the viewport, and joins them to the file services.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Workspace& workspace() { return m_workspace; }
    SceneFiles& files() { return *m_files; }
    /// Offers whatever work a crash has left behind.
    void offerRecovery();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void makeCentre();
    void makeDocks();
    QDockWidget* addDock(const QString& title, QWidget* content, Qt::DockWidgetArea area);
    void makeEnvironmentDock();
    static void bringForward(QDockWidget& dock);
    void makeStatusBar();
    void showTitle();
    void onChecked();

    // In menus.cpp, arrange_menu.cpp and view_menu.cpp.
    void makeMenus();
    void makeFileMenu(QToolBar& tools);
    void makeEditMenu(QToolBar& tools);
    void makeAddMenu();
    void makeArrangeMenu(QToolBar& tools);
    void makeViewMenu(QToolBar& tools);
    void makeHelpMenu();

    Workspace m_workspace;
    std::unique_ptr<SceneFiles> m_files;
    std::unique_ptr<DiskWatcher> m_diskWatcher;
    std::unique_ptr<Recovery> m_recovery;
    std::unique_ptr<NetworkFetcher> m_network;
    NodeActions* m_nodeActions = nullptr;
    Outline* m_outline = nullptr;
    Shelf* m_shelf = nullptr;
    Viewport* m_viewport = nullptr; ///< Null without OpenGL 3.3.
    PlayBar* m_playBar = nullptr;
    ProblemsPanel* m_problems = nullptr;
    QList<QDockWidget*> m_docks;
    QDockWidget* m_inspectorDock = nullptr;
    QDockWidget* m_environmentDock = nullptr;
    QDockWidget* m_problemsDock = nullptr;
    QLabel* m_format = nullptr;
    QToolButton* m_problemCount = nullptr;
    QByteArray m_firstLayout;
};

} // namespace patina
