#include "ui/widgets/labelled_tool_bar.h"

#include <QLayout>
#include <QToolButton>

#include <ranges>

namespace patina {

void LabelledToolBar::setLabelled(const QList<QAction*>& actions)
{
    m_labelled = actions;
    fitLabels();
}

void LabelledToolBar::resizeEvent(QResizeEvent* event)
{
    QToolBar::resizeEvent(event);
    fitLabels();
}

void LabelledToolBar::fitLabels()
{
    const auto setStyleOf = [this](QAction* action, Qt::ToolButtonStyle style) {
        qobject_cast<QToolButton*>(widgetForAction(action))->setToolButtonStyle(style);
        layout()->invalidate();
    };
    for (QAction* action : std::as_const(m_labelled))
        setStyleOf(action, Qt::ToolButtonTextBesideIcon);
    for (QAction* action : std::as_const(m_labelled) | std::views::reverse) {
        if (sizeHint().width() > width())
            setStyleOf(action, Qt::ToolButtonIconOnly);
    }
}

} // namespace patina
