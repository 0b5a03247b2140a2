#include "ui/viewport/handles/handle.h"

#include "core/base/color.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/field_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/geometry/transforms.h"
#include "core/light/sky.h"
#include "render/batching/draw_list.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/sky_maker.h"

#include <algorithm>

namespace patina {
namespace {

/// A knob at a direction of the sky. If that is out of view, the knob waits at the edge that is nearest to it.
Handle knobInSky(const Projector& sky, const QString& name, glm::vec3 direction, const char* iconName)
{
    // The margins keep the knob clear of the controls in the viewport's corners.
    const QRectF room = QRectF({}, sky.size).adjusted(50, 54, -50, -30);
    Handle handle{
        .name = name, .color = QColor(0xF2C55C), .knob = sky.toScreen(direction), .knobShape = Handle::Knob::Ring};
    if (handle.knob && QRectF({}, sky.size).contains(*handle.knob))
        return handle;
    const glm::vec3 inEye = glm::transpose(glm::mat3(sky.camera.toWorld)) * direction;
    const QPointF away(inEye.x + 1e-6F, -inEye.y);
    handle.knob =
        room.center() + away / std::max(2 * std::abs(away.x()) / room.width(), 2 * std::abs(away.y()) / room.height());
    handle.knobShape = Handle::Knob::Icon;
    handle.icon = icon(iconName);
    return handle;
}

/// At night the sun is far below the horizon, so the knob holds the moon.
Handle computedSunHandle(Workspace& workspace, const Projector& sky)
{
    constexpr double lowestSun = -12;
    const SkySettings settings = workspace.sky().settings();
    const bool isMoon = !settings.isInSpace && settings.sun.elevation < lowestSun;
    Handle handle = knobInSky(sky, isMoon ? tr("Move the moon") : tr("Move the sun"),
                              (isMoon ? settings.sun.opposite() : settings.sun).direction(), isMoon ? "moon" : "sun");
    handle.begin = [=, &workspace](QPointF) {
        return HandleDrag{[=, &workspace](QPointF now, bool snaps) {
            const Bearing at = Bearing::of(sky.rayAt(now).direction);
            const Bearing sun = isMoon ? at.opposite() : at;
            SkySettings moved = settings;
            moved.sun = {roundedTo(snaps ? 0 : 1, sun.azimuth), roundedTo(snaps ? 0 : 1, sun.elevation)};
            workspace.sky().change(moved);
            return tr("Sun height %1°").arg(shownNumber(moved.sun.elevation));
        }};
    };
    return handle;
}

} // namespace

Projector skyView(const Projector& view, const Occurrence& background)
{
    Camera camera{glm::mat4(glm::transpose(rotationOf(background.world)) * rotationOf(view.camera.toWorld))};
    camera.fieldOfView = view.camera.parallel ? camera.fieldOfView : view.camera.fieldOfView;
    return {camera, view.size};
}

std::optional<Handle> sunHandleInSky(Workspace& workspace, const Projector& view, const Occurrence* light)
{
    const Occurrence* background = workspace.drawList().bindings().bound("X3DBackgroundNode");
    if (!background)
        return std::nullopt;
    const Projector sky = skyView(view, *background);
    if (workspace.sky().isShown() && (!light || light->node->name() == "Sun"))
        return computedSunHandle(workspace, sky);
    if (!light || !hasFaces(*background->node))
        return std::nullopt;

    const glm::mat3 toLight = glm::inverse(glm::mat3(light->world)) * rotationOf(background->world);
    const glm::vec3 towards = glm::inverse(toLight) * -light->values->vec3("direction");
    if (towards == glm::vec3(0))
        return std::nullopt;
    Handle handle = knobInSky(sky, tr("Aim the light"), glm::normalize(towards), "sun");
    handle.begin = [=, node = light->node, &document = workspace.document()](QPointF) {
        return HandleDrag{[=, &document](QPointF now, bool) {
            const glm::vec3 direction = sky.rayAt(now).direction;
            if (isPinnedToSky(*node))
                pinSunToSky(document, node, direction);
            else
                assignField(document, node, node->requiredField("direction"),
                            shortValue(-glm::normalize(toLight * direction), 3));
            return QString();
        }};
    };
    return handle;
}

} // namespace patina
