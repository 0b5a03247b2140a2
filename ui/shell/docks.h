#pragma once

#include "ui/fields/field_overrides.h"
#include "ui/widgets/action_registry.h"
#include "ui/workspace/current_workspace.h"

class QDockWidget;
class QMainWindow;

namespace patina {

class SourcePanel;

/// Makes the panels around the viewport, and keeps their layout between runs.
class Docks : public QObject {
    Q_OBJECT

public:
    Docks(QMainWindow& window, CurrentWorkspace& workspace, ActionRegistry& actions);
    ~Docks() override;

    void showProblems();
    void showInSource(const ProblemPlace& place);
    /// Call it once the window has its toolbar too.
    void restoreLayout();
    void saveLayout() const;

signals:
    void environmentShown(bool inFront);
    void inlineFileChosen(const QString& path);

private:
    /// The stored layout goes by the ids.
    QDockWidget* addDock(const char* id, const QString& title, QWidget* content, Qt::DockWidgetArea area);
    QDockWidget* addOutline(CurrentWorkspace& workspace, ActionRegistry& actions);
    void addSource(CurrentWorkspace& workspace, ActionRegistry& actions, QDockWidget& outline);
    bool isInFront(const QDockWidget& dock) const;
    /// Calls `follow` whenever the dock comes into view, or goes out of it.
    void watchFront(QDockWidget& dock, const std::function<void(bool)>& follow);
    QDockWidget* addInspectorAndEnvironment(CurrentWorkspace& workspace, ActionRegistry& actions);
    void addBottomDocks(CurrentWorkspace& workspace, ActionRegistry& actions);

    QMainWindow& m_window;
    FieldOverrides m_overrides;
    QList<QDockWidget*> m_docks;
    QDockWidget* m_source = nullptr;
    SourcePanel* m_sourcePanel = nullptr;
    QDockWidget* m_problems = nullptr;
    QByteArray m_firstLayout;
};

} // namespace patina
