#include "ui/workspace/new_objects.h"

#include "core/base/color.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/geometry/transforms.h"
#include "render/batching/draw_list.h"
#include "render/picking/picking.h"
#include "ui/workspace/workspace.h"

namespace patina {

namespace {

/// A bounding sphere of what the user is working on.
struct FocusSphere {
    glm::vec3 centre;
    float radius;
    bool isSelection;
};

/// Whether the point lies in the central square that every shape of viewport shows, and not at its very edge.
bool isInView(const Camera& camera, glm::vec3 point)
{
    const glm::vec3 inEye = glm::inverse(camera.toWorld) * glm::vec4(point, 1);
    const glm::vec4 window = camera.window(1, -inEye.z) * 0.85F;
    return inEye.z < 0 && inEye.x > window.x && inEye.y > window.y && inEye.x < window.z && inEye.y < window.w;
}

/// Half the height of the view at the point's distance.
float halfViewAt(const Camera& camera, glm::vec3 point)
{
    const glm::vec4 window = camera.window(1, glm::distance(camera.position(), point));
    return (window.w - window.y) / 2;
}

FocusSphere focusSphereOf(Workspace& workspace)
{
    DrawList& list = workspace.drawList();
    const Camera& camera = workspace.camera();
    // The centre of a floor that extends behind the viewer is not a useful place.
    if (const Box box = list.boundsOf(list.flat().itemsAt(workspace.focus()));
        box.radius() > 0 && box.radius() < glm::distance(camera.position(), box.center()))
        return {box.center(), box.radius(), true};
    const std::optional<Hit> hit = pick(list, camera, glm::vec2(200), glm::vec2(400));
    const Box all = list.bounds();
    const float away = glm::distance(camera.position(), all.isEmpty() ? glm::vec3(0) : all.center());
    const glm::vec3 centre =
        hit ? hit->point : camera.position() + camera.forward() * (std::isnormal(away) ? away : 10);
    return {centre, halfViewAt(camera, centre) / 3, false};
}

Value roundedPosition(glm::vec3 point, float scale)
{
    return shortValue(point, 2 - static_cast<int>(std::floor(std::log10(scale))));
}

/// Puts the light on the viewer's side, as high as it can be while it stays in view.
void placeLight(Node& light, const FocusSphere& lit, const Camera& camera)
{
    const float distance =
        std::max(std::min(3 * lit.radius, glm::distance(camera.position(), lit.centre) / 2), 1.2F * lit.radius);
    glm::vec3 towards(0);
    for (const float degrees : {55.F, 40.F, 28.F, 18.F, 10.F}) {
        const float angle = glm::radians(degrees);
        towards =
            rotationOf(camera.toWorld) * glm::vec3(0.4F * std::sin(angle), 0.92F * std::sin(angle), std::cos(angle));
        if (isInView(camera, lit.centre + towards * distance))
            break;
    }
    if (light.field("direction"))
        light.set("direction", shortValue(-glm::normalize(towards), 3));
    if (!light.field("location"))
        return;
    light.set("location", roundedPosition(lit.centre + towards * distance, distance));
    if (3 * distance > light.real("radius"))
        light.set("radius", Value::ofReal(roundedToDigits(2, 4 * distance)));
    if (light.is(LightKind::Spot)) {
        const double cone = std::asin(lit.radius / distance) * 1.15;
        light.set("cutOffAngle", Value::ofReal(roundedTo(2, cone)));
        light.set("beamWidth", Value::ofReal(roundedTo(2, 0.7 * cone)));
    }
}

/// Places the Transform of a new shape, which is 2 wide. The shape keeps that size and stays at the origin, if it can
/// be seen well there.
void placeShape(Node& transform, const FocusSphere& subject, const Camera& camera)
{
    const float share = 1 / halfViewAt(camera, subject.centre);
    const float scale = share > 0.03F && share < 1.2F ? 1 : static_cast<float>(roundedToDigits(1, 0.2 / share));
    if (scale != 1)
        transform.set("scale", roundedPosition(glm::vec3(scale), scale));
    if (!subject.isSelection && isInView(camera, glm::vec3(0)) && scale == 1)
        return;
    // The shape goes beside the selection, or in front of it if the selection fills the view.
    const glm::vec3 beside = subject.centre + rotationOf(camera.toWorld)[0] * (subject.radius + scale);
    const glm::vec3 before =
        subject.centre -
        camera.forward() * std::min(subject.radius + scale, glm::distance(camera.position(), subject.centre) * 0.7F);
    transform.set("translation", roundedPosition(!subject.isSelection       ? subject.centre
                                                 : isInView(camera, beside) ? beside
                                                                            : before,
                                                 scale));
}

} // namespace

void placeInView(Workspace& workspace, Node& node)
{
    const FocusSphere subject = focusSphereOf(workspace);
    // The bounds of a huge scene may have overflowed.
    if (!std::isnormal(subject.radius) || !std::isfinite(glm::length(subject.centre)))
        return;
    if (node.is(NodeRole::Light))
        placeLight(node, subject, workspace.camera());
    else if (node.is("Transform") && node.child("children"))
        placeShape(node, subject, workspace.camera());
}

} // namespace patina
