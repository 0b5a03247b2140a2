#pragma once

#include "workspace.h"

#include <QScrollArea>

namespace patina {

/// The one place for the scene's sky, ground, panorama and fog, whatever is selected.
class EnvironmentPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit EnvironmentPanel(Workspace& workspace);

    /// Its controls are made when it is first in front, so that they cost nothing before.
    void setInFront(bool inFront);

private:
    Workspace& m_workspace;
};

} // namespace patina
