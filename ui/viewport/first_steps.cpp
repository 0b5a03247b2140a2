#include "ui/viewport/first_steps.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QAction>
#include <QPushButton>

namespace patina {

FirstSteps::FirstSteps(CurrentWorkspace& workspace, const std::vector<Step>& steps, QWidget& viewport)
{
    setProperty("role", "popup");
    QVBoxLayout* layout = column(this, 6);
    layout->setContentsMargins(22, 16, 22, 16);
    layout->addWidget(plainLabel(tr("This scene is empty.")), 0, Qt::AlignHCenter);
    for (const Step& step : steps) {
        QPushButton* button = commandButton(step.label, this, [action = step.action] { action->trigger(); });
        button->setIcon(step.action->icon());
        layout->addWidget(button);
    }
    layout->addWidget(plainLabel(tr("Or drop an X3D or VRML file here."), "dim"), 0, Qt::AlignHCenter);
    column(&viewport)->addWidget(this, 0, Qt::AlignCenter);
    viewport.layout()->setSizeConstraint(QLayout::SetNoConstraint);

    const auto refresh = [this, &workspace] {
        const Scene& scene = workspace->document().scene();
        setVisible(scene.content().children("children").empty() && !scene.fault);
    };
    refresh();
    workspace.connectTo(&Document::settled, this, refresh);
    connect(&workspace, &CurrentWorkspace::switched, this, refresh);
}

} // namespace patina
