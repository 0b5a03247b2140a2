#pragma once

#include "ui/widgets/action_registry.h"
#include "ui/workspace/current_workspace.h"

#include <QTabBar>

namespace patina {

class SceneFiles;

QString titleOfTab(const Document& document);

/// A tab for each open scene. It shows itself only for more than one.
class SceneTabs : public QTabBar {
    Q_OBJECT

public:
    SceneTabs(CurrentWorkspace& workspace, SceneFiles& files, ActionRegistry& actions);

protected:
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void refresh();
    void closeAt(int index);

    CurrentWorkspace& m_workspace;
    SceneFiles& m_files;
    bool m_isRefreshing = false;
};

} // namespace patina
