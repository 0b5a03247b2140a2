#include "ui/viewport/tools/fly_tool.h"

#include "ui/viewport/camera/navigation.h"

#include <QGuiApplication>
#include <QKeyEvent>
#include <QMouseEvent>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

glm::vec3 flightDirectionOf(int key)
{
    switch (key) {
    case Qt::Key_W:
    case Qt::Key_Up: return {0, 0, -1};
    case Qt::Key_S:
    case Qt::Key_Down: return {0, 0, 1};
    case Qt::Key_A:
    case Qt::Key_Left: return {-1, 0, 0};
    case Qt::Key_D:
    case Qt::Key_Right: return {1, 0, 0};
    case Qt::Key_Q: return {0, -1, 0};
    case Qt::Key_E: return {0, 1, 0};
    default: return glm::vec3(0);
    }
}

} // namespace

FlyTool::FlyTool(const ToolContext& context) : OrbitTool(context)
{
    m_tick.setInterval(std::chrono::milliseconds(16));
    m_tick.callOnTimeout(this, &FlyTool::advance);
}

QString FlyTool::hint() const
{
    return tr("Drag to look around · W, A, S and D move · Q and E go down and up · Shift is faster · Esc stops flying");
}

void FlyTool::activated()
{
    view().setFocus();
    if (navigation().currentCamera().parallel)
        navigation().switchProjection();
}

void FlyTool::deactivated()
{
    m_heldKeys.clear();
    view().setFocus();
}

void FlyTool::drag(const QMouseEvent& event, QPointF step)
{
    if (event.buttons() == Qt::LeftButton)
        navigation().lookAround(step);
    else
        OrbitTool::drag(event, step);
}

bool FlyTool::wantsKey(const QKeyEvent& event) const
{
    // Ctrl+S stays a shortcut. But a release counts with any modifier, or the key would stay held.
    const bool isShortcut =
        event.type() != QEvent::KeyRelease && event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    return !isShortcut && flightDirectionOf(event.key()) != glm::vec3(0);
}

void FlyTool::keyPress(const QKeyEvent& event)
{
    if (event.isAutoRepeat())
        return;
    m_heldKeys.insert(event.key());
    m_sinceAdvance.start();
    m_tick.start();
}

void FlyTool::keyRelease(const QKeyEvent& event)
{
    if (event.isAutoRepeat())
        return;
    advance();
    m_heldKeys.remove(event.key());
}

void FlyTool::advance()
{
    if (m_heldKeys.isEmpty()) {
        m_tick.stop();
        return;
    }
    glm::vec3 direction(0);
    for (const int key : std::as_const(m_heldKeys))
        direction += flightDirectionOf(key);
    // The time is capped, so that the camera does not jump after a slow frame.
    const float seconds = std::min(static_cast<float>(m_sinceAdvance.restart()) / 1000, 0.2F);
    const float speed = QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier) ? 4.F : 1.F;
    navigation().fly(direction * seconds * speed);
}

} // namespace patina
