#pragma once

#include "ui/viewport/camera/navigation.h"
#include "ui/viewport/handles/handle.h"

#include <QObject>

class QPainter;

namespace patina {

/// Draws the handles of the selection, the lights and the environment, and turns a drag on one into an undo step.
class HandleController : public QObject {
    Q_OBJECT

public:
    struct Options {
        GizmoOptions gizmo;
        bool showsLights = true;
        bool showsEnvironment = false;
    };

    HandleController(CurrentWorkspace& workspace, QWidget& viewport, Navigation& navigation);

    const Options& options() const { return m_options; }
    void setOptions(const Options& options);
    /// The handles for the scene and the camera as they are now.
    Handles all() const;
    void paint(QPainter& painter) const;

    void hover(QPointF position);
    void endHover();
    /// Returns whether a handle is at the position. If so, drag(), and release() or cancel(), must follow.
    bool press(QPointF position);
    void drag(QPointF position, Qt::KeyboardModifiers modifiers);
    void release();
    /// Undoes what the drag has changed.
    void cancel();

signals:
    /// The handles need to be drawn again.
    void changed();

private:
    std::optional<Handle> handleAt(QPointF position) const;
    /// Returns whether a drag had begun, whose gesture the caller must end.
    bool letGo();
    void askForNumber(const Handle& handle);

    CurrentWorkspace& m_workspace;
    QWidget& m_viewport;
    Navigation& m_navigation;
    Options m_options;
    std::optional<Handle> m_pressed;
    std::optional<HandleDrag> m_drag; ///< Set once the pointer has moved.
    QPointF m_pressPosition;
    QPointF m_position;
    QString m_hovered; ///< The name of the handle under the pointer.
    QString m_readout; ///< The amount that is shown beside the pointer during a drag.
};

} // namespace patina
