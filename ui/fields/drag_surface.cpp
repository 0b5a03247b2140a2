#include "ui/fields/drag_surface.h"

#include <QKeyEvent>

#include <utility>

namespace patina {

void DragSurface::beginDrag(const QString& title, std::function<void(QPointF)> follow)
{
    m_workspace.document().beginGesture(title);
    m_follow = std::move(follow);
}

void DragSurface::stopDrag(bool keep)
{
    if (!m_follow)
        return;
    m_follow = nullptr;
    if (keep)
        m_workspace.document().endGesture();
    else
        m_workspace.document().cancelGesture();
    afterDrag();
}

bool DragSurface::event(QEvent* event)
{
    switch (isDragging() ? event->type() : QEvent::None) {
    case QEvent::MouseMove:
        m_modifiers = static_cast<QMouseEvent*>(event)->modifiers();
        if (!m_workspace.attempt([&] { m_follow(static_cast<QMouseEvent*>(event)->position()); }))
            stopDrag(false);
        return true;
    case QEvent::MouseButtonRelease: stopDrag(true); return true;
    case QEvent::ShortcutOverride: event->accept(); return true;
    case QEvent::KeyPress:
        if (static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
            stopDrag(false);
        return true;
    case QEvent::Hide: stopDrag(true); break;
    default: break;
    }
    return QWidget::event(event);
}

} // namespace patina
