#pragma once

#include "view/sensors.h"

#include <QObject>

class QMouseEvent;

namespace patina {

class Viewport;
class Workspace;

/// While the scene plays, tells its sensors of the pointer and of the camera.
class SceneSensing : public QObject {
    Q_OBJECT

public:
    SceneSensing(Workspace& workspace, Viewport& viewport);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool follow(const QMouseEvent& event);
    void senseCamera();

    Workspace& m_workspace;
    Viewport& m_viewport;
    Toucher m_toucher;
    bool m_showsHand = false;
};

} // namespace patina
