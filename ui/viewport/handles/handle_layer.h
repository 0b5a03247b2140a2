#pragma once

#include "ui/viewport/camera/navigation.h"
#include "ui/viewport/handles/handle.h"

#include <QWidget>

class QLineEdit;

namespace patina {

/// Draws the handles over the viewport, and takes the presses on them before the viewport does.
class HandleLayer : public QWidget {
    Q_OBJECT

public:
    struct Options {
        GizmoOptions gizmo;
        bool showsLights = true;
        bool showsEnvironment = false;
    };

    HandleLayer(CurrentWorkspace& workspace, QWidget& viewport, Navigation& navigation);

    const Options& options() const { return m_options; }
    void setOptions(const Options& options);
    void setIgnoresMouse(bool ignores) { m_ignoresMouse = ignores; }
    Handles handles() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Handle> handleAt(QPointF position) const;
    bool press(const QMouseEvent& event);
    bool follow(const QMouseEvent& event);
    bool release();
    void stop(bool keep);
    void askForNumber(const Handle& handle);

    CurrentWorkspace& m_workspace;
    QWidget& m_viewport;
    Navigation& m_navigation;
    bool m_ignoresMouse = false;
    Options m_options;
    std::optional<Handle> m_pressed;
    std::optional<HandleDrag> m_drag; ///< Once the pointer has moved.
    QPointF m_pressPosition;
    QPointF m_position;
    QString m_hovered;
    QString m_readout;
};

} // namespace patina
