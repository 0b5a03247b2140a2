#pragma once

#include "ui/workspace/current_workspace.h"

#include <QScrollArea>

namespace patina {

/// The panel for the scene's sky, ground, panorama, light and fog. It does not depend on the selection.
class EnvironmentPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit EnvironmentPanel(CurrentWorkspace& workspace);

    /// The controls are made when the panel first comes to the front, so they cost nothing until then.
    void setInFront(bool inFront);

private:
    void remake();

    CurrentWorkspace& m_workspace;
    bool m_isInFront = false;
};

} // namespace patina
