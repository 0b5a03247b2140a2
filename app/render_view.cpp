#include "app/render_view.h"

#include "core/base/text.h"
#include "core/base/translation.h"

namespace patina {
namespace {

/// Says why X3D's default camera, which looks along -z, shows the scene badly. Empty if the view is fair.
std::string howCameraMisses(const Camera& camera, const Box& scene, QSize size)
{
    if (scene.isEmpty())
        return {};
    const glm::vec3 low = scene.low - camera.position();
    const glm::vec3 high = scene.high - camera.position();
    if (glm::clamp(glm::vec3(0), low, high) == glm::vec3(0))
        return trMessage(
            "the scene has no Viewpoint, and the default camera is inside the scene; use --frame to show all of it");
    const glm::vec4 seen = camera.window(static_cast<float>(size.width()) / static_cast<float>(size.height()), -low.z);
    if (low.z >= 0 || high.x < seen.x || high.y < seen.y || low.x > seen.z || low.y > seen.w)
        return trMessage(
            "the scene has no Viewpoint, and the default camera looks past the scene; use --frame to show all of it");
    constexpr float tinyFraction = 0.01F;
    return scene.radius() < tinyFraction * seen.w ? trMessage("the scene has no Viewpoint, and looks tiny from the "
                                                              "default camera; use --frame to show all of it")
                                                  : "";
}

double durationOfAnimation(Player& player, const QString& path)
{
    const double length = player.length();
    if (length <= 0)
        throw FileError(path, {}, trMessage("the scene has no animation; use --turntable to go round it"));
    if (length > VideoOptions::maxDuration)
        throw FileError(path, {},
                        trMessage("the animation lasts more than %1 seconds; use --duration for a part of it",
                                  VideoOptions::maxDuration));
    return length;
}

} // namespace

void bindViewpoint(DrawList& list, const std::string& name, const QString& path)
{
    std::vector<std::string> names;
    for (const Occurrence* viewpoint : list.bindings().bindables("X3DViewpointNode")) {
        const Node& node = *viewpoint->node;
        if (node.name() == name || node.string("description") == name) {
            list.bindings().bind(viewpoint->node);
            return;
        }
        if (const std::string& known = node.name().empty() ? node.string("description") : node.name(); !known.empty())
            names.push_back(concat('"', known, '"'));
    }
    throw FileError(path, {},
                    names.empty() ? trMessage("no viewpoint has the name or description \"%1\"", name)
                                  : trMessage("no viewpoint has the name or description \"%1\"; the viewpoints are %2",
                                              name, joined(names, ", ")));
}

RenderView setUpView(PreparedScene& scene, const CommandLine& line, const RenderOptions& options)
{
    auto& [document, player, list, problems] = scene;
    const QString path = document->path();
    RenderView view{options.pictureFor(pictureSettingsOf(document->scene())), options.video};
    Frame& frame = view.picture.frame;

    const bool isAnimation = view.video && view.video->motion == VideoOptions::Motion::Animation;
    if (isAnimation && !line.has("duration"))
        view.video->duration = durationOfAnimation(player, path);
    else if (isAnimation && !player.hasAnythingToPlay())
        report(Problem(Severity::Note, ProblemCode::NotPlayed,
                       trMessage("the scene has no animation, so all frames are the same; see --turntable"), {path}));

    if (line.has("viewpoint"))
        bindViewpoint(list, line.value("viewpoint").toStdString(), path);
    if (options.time || isAnimation)
        playTo(list, player, options.time.value_or(0), frame.size);
    frame.camera = list.bindings().boundCamera();
    frame.camera.seesAll = line.has("frame");
    list.scene().faceCamera(frame.camera);
    if (line.has("frame")) {
        frame.camera =
            frame.camera.framing(isAnimation ? boundsDuring(list, player, *view.video, frame.size) : list.bounds());
        frame.camera.seesAll = true;
    } else if (!list.bindings().bound("X3DViewpointNode")) {
        if (const std::string miss = howCameraMisses(frame.camera, list.bounds(), frame.size); !miss.empty())
            report(Problem(Severity::Note, ProblemCode::OutOfView, miss, {path}));
    }

    if (view.picture.hasGroundShadow && !frame.hidesBackground && !list.bindings().bound("X3DBackgroundNode"))
        report(Problem(Severity::Note, ProblemCode::NotDrawn,
                       trMessage("the scene has no Background, so the ground shadow falls on black and cannot be seen; "
                                 "use --transparent or --environment"),
                       {path}));

    if (std::optional<DepthOfField>& lens = view.picture.depthOfField; lens && options.focusPoint) {
        lens->distance = focusDistanceAt(list, frame, *options.focusPoint);
        if (!lens->distance)
            throw FileError(path, {}, trMessage("there is no shape to focus on at the pixel %1", line.value("focus")));
    }
    return view;
}

} // namespace patina
