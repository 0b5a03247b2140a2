#pragma once

#include "ui/workspace/current_workspace.h"

namespace patina {

class Navigation;

/// Takes materials and images that are dropped on an object in the viewport, whichever tool is active. Other files are
/// left to the window.
class ViewportDrops {
public:
    ViewportDrops(CurrentWorkspace& workspace, Navigation& navigation)
        : m_workspace(workspace), m_navigation(navigation)
    {
    }

    /// Takes any of the viewport's events. Returns true if the event needs no further handling.
    bool handle(QEvent& event);

private:
    CurrentWorkspace& m_workspace;
    Navigation& m_navigation;
    Path m_previewed;
};

} // namespace patina
