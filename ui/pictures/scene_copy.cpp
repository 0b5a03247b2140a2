#include "ui/pictures/scene_copy.h"

#include "render/prepared_scene.h"
#include "ui/workspace/workspace.h"

namespace patina {

SceneCopy::SceneCopy(Workspace& workspace, Scene copy)
    : m_scene(std::move(copy)), m_path(workspace.document().path()),
      m_assets(workspace.document().expansion().assets()), m_rule(workspace.evaluated().textureRule())
{
    const auto inCopy = [content = m_scene.content().shared_from_this()](std::vector<Path> paths) {
        for (Path& path : paths)
            path = path.counterpartIn(content);
        std::erase_if(paths, [](const Path& path) { return path.isNull(); });
        return paths;
    };
    m_bound = inCopy(workspace.chosenBindables());
    const HiddenObjects::Objects hidden = workspace.hiddenObjects().objects();
    m_hidden = {inCopy(hidden.hidden), inCopy(hidden.isolated)};

    NodeMap<std::vector<Path>> sensors;
    for (const Player::Input& input : workspace.player().pastInputs()) {
        const NodePtr sensor = input.node.lock();
        if (sensor && !sensors.contains(sensor.get()))
            sensors[sensor.get()] = inCopy(refreshed({Path::find(workspace.document().content(), *sensor)}));
        if (sensor && !sensors[sensor.get()].empty())
            m_events.push_back({input.time, sensors[sensor.get()].front().node(), input.field->id, input.value});
    }
}

std::unique_ptr<PreparedScene> SceneCopy::prepare()
{
    auto document = std::make_unique<Document>(std::move(m_scene), m_path);
    document->expansion().assets() = std::move(m_assets);
    // The workspace has already checked the scene.
    auto scene = std::make_unique<PreparedScene>(std::move(document), m_rule, Player::Decoding::Waits,
                                                 [](float) { return false; });
    for (const Path& path : m_bound)
        scene->list.bindings().bind(path.node());
    auto& hidden = scene->list.scene().addOverride<HiddenObjects>();
    hidden.isolate(m_hidden.isolated);
    hidden.hide(m_hidden.hidden);
    for (const Event& event : m_events) {
        scene->player.seek(event.time);
        scene->player.sense(*event.sensor, event.field, event.value);
    }
    return scene;
}

} // namespace patina
