#pragma once

#include "ui/workspace/current_workspace.h"

#include <QScrollArea>

namespace patina {

/// The one place for the scene's sky, ground, panorama, light and fog, whatever is selected.
class EnvironmentPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit EnvironmentPanel(CurrentWorkspace& workspace);

    /// Its controls are made when it is first in front, so that they cost nothing before.
    void setInFront(bool inFront);

private:
    void remake();

    CurrentWorkspace& m_workspace;
    bool m_isInFront = false;
};

} // namespace patina
