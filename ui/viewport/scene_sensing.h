#pragma once

#include "render/picking/sensors.h"
#include "ui/workspace/current_workspace.h"

#include <QObject>

class QMouseEvent;

namespace patina {

class Viewport;

/// While the scene plays, tells its sensors of the pointer and of the camera.
class SceneSensing : public QObject {
    Q_OBJECT

public:
    SceneSensing(CurrentWorkspace& workspace, Viewport& viewport);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool follow(const QMouseEvent& event);
    void senseCamera();

    CurrentWorkspace& m_workspace;
    Viewport& m_viewport;
    std::unique_ptr<Toucher> m_toucher;
    bool m_showsHand = false;
};

} // namespace patina
