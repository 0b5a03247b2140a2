#pragma once

#include "ui/workspace/current_workspace.h"

namespace patina {

class Viewport;

/// Takes materials and images that are dropped on an object in the viewport. Other files are left to the window.
class ViewportDrops : public QObject {
    Q_OBJECT

public:
    ViewportDrops(CurrentWorkspace& workspace, Viewport& viewport);

    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    CurrentWorkspace& m_workspace;
    Viewport& m_viewport;
    Path m_tried;
};

} // namespace patina
