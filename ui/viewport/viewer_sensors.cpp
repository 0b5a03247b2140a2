#include "ui/viewport/viewer_sensors.h"

#include "core/play/player.h"
#include "render/picking/sensors.h"
#include "ui/viewport/viewport.h"

namespace patina {

void connectViewerSensors(CurrentWorkspace& workspace, Viewport& viewport)
{
    const auto sense = [&workspace, &navigation = viewport.navigation()] {
        if (workspace->player().state() == Player::State::Playing)
            senseViewer(workspace->drawList(), workspace->player(), navigation.currentCamera(), navigation.aspect());
    };
    // The calls are queued, because the sensors' events would change the lists that a frame or a cascade is reading.
    QObject::connect(&viewport, &QOpenGLWidget::frameSwapped, &viewport, sense, Qt::QueuedConnection);
    workspace.connectTo(&Player::stateChanged, &viewport, sense, Qt::QueuedConnection);
}

} // namespace patina
