#include "ui/panels/environment/turn_dial.h"

#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"

#include <QMouseEvent>
#include <QWheelEvent>

#include <cmath>

namespace patina {

TurnDial::TurnDial(Workspace& workspace, const QString& title, int side, const std::function<double()>& angle,
                   const std::function<void(double)>& turn)
    : m_workspace(workspace), m_title(title)
{
    describe(*this, title);
    setRange(-180, 180);
    setWrapping(true);
    setPageStep(15);
    setFixedSize(side, side);
    setFocusPolicy(Qt::StrongFocus);
    connect(this, &QDial::valueChanged, this,
            [&workspace, turn](int degrees) { workspace.attempt([&] { turn(glm::radians(-1.0 * degrees)); }); });
    followScene(workspace, this, [this, angle] {
        const QSignalBlocker quiet(this);
        setValue(qRound(std::remainder(glm::degrees(-angle()), 360)));
    });
}

/// QDial jumps to the pointer before it sends sliderPressed, so that signal would come too late for the gesture.
void TurnDial::mousePressEvent(QMouseEvent* event)
{
    if (event->buttons() == Qt::LeftButton)
        m_workspace.document().beginGesture(m_title);
    QDial::mousePressEvent(event);
}

void TurnDial::mouseReleaseEvent(QMouseEvent* event)
{
    QDial::mouseReleaseEvent(event);
    if (event->buttons() == Qt::NoButton)
        m_workspace.document().endGesture();
}

/// Scrolling the panel must not turn anything when the dial passes under the pointer.
void TurnDial::wheelEvent(QWheelEvent* event)
{
    event->ignore();
}

} // namespace patina
