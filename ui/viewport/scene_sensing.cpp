#include "ui/viewport/scene_sensing.h"

#include "core/base/assign.h"
#include "core/play/player.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"

#include <QMouseEvent>

namespace patina {

SceneSensing::SceneSensing(CurrentWorkspace& workspace, Viewport& viewport)
    : QObject(&viewport), m_workspace(workspace), m_viewport(viewport)
{
    const auto attach = [this] {
        m_toucher = std::make_unique<Toucher>(m_workspace->drawList(), m_workspace->player());
    };
    attach();
    connect(&workspace, &CurrentWorkspace::switched, this, attach);
    viewport.installEventFilter(this);
    // Not from within a frame or a cascade, whose lists the events would change.
    connect(&viewport, &QOpenGLWidget::frameSwapped, this, &SceneSensing::senseCamera, Qt::QueuedConnection);
    workspace.connectTo(&Player::stateChanged, this, &SceneSensing::senseCamera, Qt::QueuedConnection);
}

void SceneSensing::senseCamera()
{
    if (m_workspace->player().state() == Player::State::Playing)
        senseViewer(m_workspace->drawList(), m_workspace->player(), m_viewport.navigation().currentCamera(),
                    m_viewport.navigation().aspect());
}

bool SceneSensing::eventFilter(QObject* /*watched*/, QEvent* event)
{
    switch (event->type()) {
    case QEvent::MouseMove:
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
    case QEvent::MouseButtonRelease: return follow(*static_cast<QMouseEvent*>(event));
    case QEvent::Leave: m_toucher->moveTo(std::nullopt); return false;
    default: return false;
    }
}

bool SceneSensing::follow(const QMouseEvent& event)
{
    const bool wasPressed = m_toucher->isPressed();
    if (!wasPressed && event.type() == QEvent::MouseMove && event.buttons() != Qt::NoButton)
        return false;
    // With Ctrl or Shift, a click selects as it does when nothing plays.
    const bool senses = m_toucher->isWanted() && !m_viewport.input().isSampling() &&
                        (wasPressed || event.modifiers() == Qt::NoModifier);
    const bool isOver = m_toucher->moveTo(
        senses ? m_viewport.navigation().hitAt(event.position(), m_viewport.navigation().currentCamera())
               : std::nullopt);
    if (setIfChanged(m_showsHand, isOver))
        isOver ? m_viewport.setCursor(Qt::PointingHandCursor) : m_viewport.unsetCursor();
    if (event.button() != Qt::LeftButton)
        return wasPressed;
    if (event.type() != QEvent::MouseButtonRelease)
        return isOver && m_toucher->press();
    if (wasPressed)
        m_toucher->release();
    return wasPressed;
}

} // namespace patina
