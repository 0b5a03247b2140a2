#pragma once

#include "ui/viewport/camera/navigation.h"

class QMouseEvent;

namespace patina {

class Flight;

/// Turns the mouse in the viewport into camera moves, selection, and the clicks that a panel has asked for.
class ViewportInput : public QObject {
    Q_OBJECT

public:
    /// `picture` gives what the view shows, without overlays.
    ViewportInput(CurrentWorkspace& workspace, QWidget& view, Navigation& navigation, const Flight& flight,
                  std::function<QImage()> picture);

    /// Whether a button is down, and has moved the camera.
    bool isMovingCamera() const { return m_movesCamera; }
    /// Whether the next click is wanted by a panel.
    bool isSampling() const { return m_sampleTaker != nullptr; }

signals:
    void samplingChanged(bool isSampling);
    /// After a right click, which has selected what is under it.
    void menuRequested(QPoint global);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void press(const QMouseEvent& event);
    void move(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    /// Nothing unless faces are being picked, and their shape is at the position.
    std::optional<glm::vec3> pointOnPickedShape(QPointF position);
    void beginSampling(const QString& prompt, const SampleTaker& take);
    SampleTaker endSampling();
    void sampleAt(QPointF position);

    CurrentWorkspace& m_workspace;
    QWidget& m_view;
    Navigation& m_navigation;
    const Flight& m_flight;
    std::function<QImage()> m_picture;
    SampleTaker m_sampleTaker;
    QPointF m_lastPosition;
    bool m_isDrag = false; ///< So that the release is no click.
    bool m_movesCamera = false;
};

} // namespace patina
