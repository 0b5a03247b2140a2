#pragma once

#include "ui/workspace/current_workspace.h"

#include <QComboBox>
#include <QTimer>

namespace patina {

/// Lists the scene's viewpoints; choosing one goes there.
class ViewpointBox : public QComboBox {
    Q_OBJECT

public:
    explicit ViewpointBox(CurrentWorkspace& workspace);

    /// Goes to the next viewpoint, or for -1 the one before.
    void step(int direction);

private:
    void reload();
    void bind(int index);

    CurrentWorkspace& m_workspace;
    QTimer m_delay;
    std::vector<std::weak_ptr<Node>> m_viewpoints;
};

} // namespace patina
