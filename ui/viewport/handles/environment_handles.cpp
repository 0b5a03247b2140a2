#include "ui/viewport/handles/handle.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/environment/fog_edits.h"
#include "core/edit/environment/sky_edits.h"
#include "render/batching/draw_list.h"
#include "render/picking/picking.h"
#include "ui/fields/gradient_bar.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/icons.h"
#include "ui/workspace/bound_nodes.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace patina {
namespace {

std::optional<QPointF> crossingOf(const QList<QLineF>& lines, double x)
{
    for (const QLineF& line : lines) {
        if ((line.x1() < x) != (line.x2() < x))
            return line.pointAt((x - line.x1()) / line.dx());
    }
    return std::nullopt;
}

Handle ringHandle(Workspace& workspace, const Projector& sky, const NodePtr& background, Dome dome, std::size_t index)
{
    const Stop stop = stopsOf(*background, dome)[index];
    const auto down = static_cast<float>(fromZenith(dome, stop.angle));
    Handle handle{(dome == Dome::Sky ? tr("Move sky stop %1") : tr("Move ground stop %1")).arg(index + 1),
                  QColor(255, 255, 255, 110),
                  sky.lines(circleAbout({0, std::cos(down), 0}, {0, 1, 0}, std::sin(down)))};
    // The sky's knobs are at the left and the ground's at the right, as both often lie on the horizon.
    handle.knob = crossingOf(handle.lines, dome == Dome::Sky ? 24 : sky.size.width() - 24);
    handle.knobColor = toQColor(stop.color);
    handle.linesAreDraggable = true;
    handle.begin = [=, &document = workspace.document()](QPointF) {
        return HandleDrag{[=, &document](QPointF now, bool snaps) {
            const double step = snaps ? 1 : 0.1;
            const double degrees =
                std::round(glm::degrees(std::acos(glm::clamp(sky.rayAt(now).direction.y, -1.F, 1.F))) / step) * step;
            Stops stops = stopsOf(*background, dome);
            moveStop(stops, dome, index, fromZenith(dome, glm::radians(degrees)));
            setStops(document, background, dome, stops);
            return shownNumber(roundedTo(1, glm::degrees(fromZenith(dome, stops[index].angle)))) + "°";
        }};
    };
    return handle;
}

/// The ring on the scene's floor at which the fog becomes opaque.
void addFogHandle(Handles& handles, Workspace& workspace, const Projector& view)
{
    const Occurrence* fog = workspace.drawList().bindings().bound("Fog");
    const Box bounds = workspace.drawList().bounds();
    if (!fog || fog->node->real("visibilityRange") <= 0 || bounds.isEmpty() || !boundTarget(workspace, "Fog"))
        return;
    const double range = fog->node->real("visibilityRange");
    const float inWorld = static_cast<float>(range) * glm::length(glm::vec3(fog->world[0]));
    const glm::vec3 eye = view.camera.position();
    // The floor is what lies under the eye, because the scene's lowest shape may be far below that.
    const Camera downwards{glm::rotate(glm::translate(glm::mat4(1), eye), glm::radians(-90.F), {1, 0, 0})};
    const std::vector<Hit> below = surfacesSeen(workspace.drawList(), downwards, {1, 1});
    const glm::vec3 foot(eye.x, below.empty() ? bounds.low.y : below.front().point.y, eye.z);
    const float radius = std::sqrt(std::max(inWorld * inWorld - (eye.y - foot.y) * (eye.y - foot.y), 0.F));
    const glm::vec3 level = view.camera.forward() * glm::vec3(1, 0, 1);
    const auto ahead = glm::length(level) > 1e-3F ? view.toScreen(foot + glm::normalize(level) * radius) : std::nullopt;
    Handle handle{tr("Set the fog's range"),
                  QColor(255, 255, 255, 110),
                  view.lines(circleAbout(foot, {0, 1, 0}, radius)),
                  QPointF(view.size.width() - 70,
                          std::clamp(ahead ? ahead->y() : 0, 24.0, std::max(view.size.height() - 24, 24.0))),
                  Handle::Knob::Icon,
                  icon("fog")};
    if (const auto onRing = crossingOf(handle.lines, view.size.width() - 70);
        onRing && QRectF({}, view.size).contains(*onRing))
        handle.knob = onRing;
    handle.typedHint = tr("Range");
    handle.begin = [&workspace, range](QPointF start) {
        const auto enter = [&workspace](double value) {
            if (value < 0)
                throw EditError(tr("the range cannot be below 0"));
            setFogRange(workspace.document(), requiredBoundTarget(workspace, "Fog"), value);
        };
        // Near the horizon one pixel spans a huge distance on the floor, so the drag multiplies the range instead.
        return HandleDrag{[=](QPointF now, bool) {
                              const double value = roundedToDigits(3, range * std::exp2((start.y() - now.y()) / 80));
                              enter(value);
                              return shownNumber(value);
                          },
                          enter};
    };
    handles.push_back(handle);
}

} // namespace

void addEnvironmentHandles(Handles& handles, Workspace& workspace, const Projector& view)
{
    const Occurrence* background = workspace.drawList().bindings().bound("X3DBackgroundNode");
    // The computed sky sets its stops itself, and its images hide them.
    if (const std::optional<Handle> sun = sunHandleInSky(workspace, view, nullptr)) {
        handles.push_back(*sun);
    } else if (background && boundTarget(workspace, "Background")) {
        for (const Dome dome : {Dome::Ground, Dome::Sky}) {
            for (std::size_t i = 1; i < stopsOf(*background->node, dome).size(); ++i)
                handles.push_back(ringHandle(workspace, skyView(view, *background), background->node, dome, i));
        }
    }
    addFogHandle(handles, workspace, view);
}

} // namespace patina
