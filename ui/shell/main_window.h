#pragma once

#include "ui/workspace/current_workspace.h"

#include <QMainWindow>

namespace patina {

class ActionRegistry;
class Docks;
class SceneFiles;
class Viewport;

/// Puts the window together from the viewport, the panels and the commands.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// The workspace of the current tab.
    Workspace& workspace() { return *m_workspace; }
    CurrentWorkspace& currentWorkspace() { return m_workspace; }
    SceneFiles& files() { return *m_files; }
    /// Offers whatever work a crash has left behind.
    void offerRecovery();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// Gives the viewport; null without OpenGL 3.3.
    Viewport* makeCentre();
    QWidget* makeNoticeBar();
    void connectViewport(Viewport& viewport);
    void runCommand(const std::function<void()>& command);
    void showTitle();

    CurrentWorkspace m_workspace;
    ActionRegistry* m_actions;
    std::unique_ptr<SceneFiles> m_files;
    std::unique_ptr<Docks> m_docks;
};

} // namespace patina
