#pragma once

#include "core/evaluate/preview_scene.h"
#include "render/batching/draw_list.h"
#include "ui/widgets/idle_step.h"
#include "ui/workspace/workspace.h"

#include <QTimer>

namespace patina {

/// Shows a shape's appearance on a ball, a cube, a plane or the shape itself. A drag rotates the preview.
class Preview : public QWidget {
    Q_OBJECT

public:
    Preview(Workspace& workspace, NodePtr shape);

    const QImage& picture() const { return m_picture; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void makeButtons();
    void stage();
    void render();

    Workspace& m_workspace;
    NodePtr m_shape;
    DrawList m_list;
    PreviewBody m_body;
    bool m_litBySky;
    bool m_showsBack = false;
    glm::vec2 m_turn{0.5, -0.35};
    QPointF m_lastPosition;
    QTimer m_soon;
    IdleStep m_rendering;
    QImage m_picture;
};

} // namespace patina
