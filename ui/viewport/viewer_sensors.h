#pragma once

namespace patina {

class CurrentWorkspace;
class Viewport;

/// While the scene plays, tells its ProximitySensors and VisibilitySensors about the viewport's camera.
void connectViewerSensors(CurrentWorkspace& workspace, Viewport& viewport);

} // namespace patina
