#pragma once

#include "ui/workspace/workspace.h"

#include <QWidget>

#include <functional>

namespace patina {

/// A widget on which a drag edits the scene. The drag is one undo step, and Esc cancels it.
class DragSurface : public QWidget {
    Q_OBJECT

protected:
    explicit DragSurface(Workspace& workspace) : m_workspace(workspace) {}

    Workspace& workspace() const { return m_workspace; }
    bool isDragging() const { return m_follow != nullptr; }
    /// `follow` gets each new position of the pointer, and may throw EditError.
    void beginDrag(const QString& title, std::function<void(QPointF)> follow);

    /// Returns the modifier keys that were held at the pointer's last move.
    Qt::KeyboardModifiers modifiers() const { return m_modifiers; }
    virtual void afterDrag() { update(); }
    bool event(QEvent* event) override;

private:
    void stopDrag(bool keep);

    Workspace& m_workspace;
    std::function<void(QPointF)> m_follow;
    Qt::KeyboardModifiers m_modifiers;
};

} // namespace patina
