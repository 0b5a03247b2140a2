#include "ui/viewport/camera/flight.h"

#include "core/base/assign.h"

#include <QGuiApplication>
#include <QKeyEvent>
#include <QWidget>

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

Flight::Flight(QWidget& viewport) : QObject(&viewport)
{
    viewport.installEventFilter(this);
    m_tick.setInterval(std::chrono::milliseconds(16));
    m_tick.callOnTimeout(this, &Flight::step);
}

void Flight::setOn(bool on)
{
    m_held.clear();
    if (setIfChanged(m_on, on))
        emit toggled(on);
}

void Flight::step()
{
    glm::vec3 direction(0);
    for (const int key : std::as_const(m_held))
        direction += flightDirectionOf(key);
    // A slow frame must not become a leap.
    const float seconds = std::min(static_cast<float>(m_sinceStep.restart()) / 1000, 0.2F);
    if (m_held.isEmpty())
        m_tick.stop();
    else
        emit moved(direction * seconds *
                   (QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier) ? 4.F : 1.F));
}

bool Flight::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const QEvent::Type type = event->type();
    if (type == QEvent::FocusOut)
        m_held.clear();
    if (!m_on || (type != QEvent::KeyPress && type != QEvent::KeyRelease && type != QEvent::ShortcutOverride))
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    if (type == QEvent::KeyPress && key->key() == Qt::Key_Escape)
        setOn(false);
    if (flightDirectionOf(key->key()) == glm::vec3(0) ||
        (type != QEvent::KeyRelease && key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier)))
        return false;
    event->accept();
    if (type == QEvent::ShortcutOverride || key->isAutoRepeat())
        return true;
    if (type == QEvent::KeyRelease) {
        step();
        m_held.remove(key->key());
    } else {
        m_held.insert(key->key());
        m_sinceStep.start();
        m_tick.start();
    }
    return true;
}

} // namespace patina
