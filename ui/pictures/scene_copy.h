#pragma once

#include "core/assets/assets.h"
#include "core/overrides/hidden_objects.h"
#include "core/scene/path.h"

#include <memory>
#include <vector>

namespace patina {

class Workspace;
struct PreparedScene;
enum class TextureRule : std::uint8_t;

/// A copy of a workspace's scene, with all that changes how the viewport shows it but is not in the file. It shares
/// nothing that an edit can change, so another thread can draw it.
class SceneCopy {
public:
    /// `copy` is a Snapshot of the workspace's scene that has just been completed.
    SceneCopy(Workspace& workspace, Scene copy);

    /// Makes the scene that can be drawn, and repeats the sensors' events in it. Call it once, on any thread.
    std::unique_ptr<PreparedScene> prepare();

private:
    /// A sensor's event, such as the click that has opened a door.
    struct Event {
        double time;
        NodePtr sensor;
        Id field;
        Value value;
    };

    Scene m_scene;
    QString m_path;
    Assets m_assets;
    TextureRule m_rule;
    std::vector<Path> m_bound;
    HiddenObjects::Objects m_hidden;
    std::vector<Event> m_events;
};

} // namespace patina
