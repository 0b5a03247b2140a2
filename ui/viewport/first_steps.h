#pragma once

#include "ui/workspace/current_workspace.h"

#include <QFrame>

namespace patina {

/// What to do first, shown over the viewport while the scene is empty.
class FirstSteps : public QFrame {
    Q_OBJECT

public:
    struct Step {
        QString label;
        QAction* action;
    };

    FirstSteps(CurrentWorkspace& workspace, const std::vector<Step>& steps, QWidget& viewport);
};

} // namespace patina
