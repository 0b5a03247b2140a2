#include "viewport/first_steps.h"

#include "common/controls.h"
#include "common/widgets.h"

#include <QAction>
#include <QPushButton>

namespace patina {

FirstSteps::FirstSteps(Workspace& workspace, const std::vector<Step>& steps, QWidget& viewport)
{
    setProperty("role", "popup");
    QVBoxLayout* layout = column(this, 6);
    layout->setContentsMargins(22, 16, 22, 16);
    layout->addWidget(plainLabel("This scene is empty."), 0, Qt::AlignHCenter);
    for (const Step& step : steps) {
        QPushButton* button = commandButton(step.label, this, [action = step.action] { action->trigger(); });
        button->setIcon(step.action->icon());
        layout->addWidget(button);
    }
    layout->addWidget(plainLabel("Or drop an X3D or VRML file here.", "dim"), 0, Qt::AlignHCenter);
    column(&viewport)->addWidget(this, 0, Qt::AlignCenter);
    viewport.layout()->setSizeConstraint(QLayout::SetNoConstraint);

    Document& document = workspace.document();
    const auto refresh = [this, &document] { setVisible(document.content()->children("children").empty()); };
    refresh();
    connect(&document, &Document::settled, this, refresh);
    connect(&document, &Document::wasReset, this, refresh);
}

} // namespace patina
