#include "ui/viewport/handles/handle.h"

#include "core/base/color.h"
#include "core/edit/field_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "render/batching/draw_list.h"
#include "render/picking/picking.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <utility>

namespace patina {
namespace {

constexpr float armPixels = 100;
constexpr QRgb lightHandleColor = 0xF2C55C;

/// A selected light, as the viewport sees it.
struct LightInView {
    Workspace* workspace;
    Projector view;
    NodePtr node;
    glm::mat4 toWorld;
    glm::vec3 anchor; ///< The light's position, or the point that a directional light is shown to shine on.
    float arm;

    glm::vec3 direction() const
    {
        const glm::vec3 pointing = glm::mat3(toWorld) * node->vec3("direction");
        return pointing == glm::vec3(0) ? glm::vec3(0, 0, -1) : glm::normalize(pointing);
    }

    void set(Id field, const Value& value) const
    {
        assignField(workspace->document(), node, *node->field(field), value);
    }
};

void aim(const LightInView& light, glm::vec3 direction)
{
    if (direction != glm::vec3(0))
        light.set("direction", shortValue(glm::normalize(glm::inverse(glm::mat3(light.toWorld)) * direction), 3));
}

/// Aims a spotlight at the surface under the pointer. Where there is none, it aims across the picture.
Handle spotAimHandle(const LightInView& light)
{
    const glm::vec3 tip = light.anchor + light.direction() * light.arm;
    Handle handle{tr("Aim the light"), lightHandleColor, light.view.lines({light.anchor, tip}),
                  light.view.toScreen(tip)};
    handle.begin = [=](QPointF) {
        return HandleDrag{[=](QPointF now, bool) {
            const Projector& view = light.view;
            const auto hit = pick(light.workspace->drawList(), view.camera, {now.x(), now.y()},
                                  {view.size.width(), view.size.height()});
            aim(light, (hit ? hit->point : view.onPlane(now, light.anchor, view.camera.forward()).value_or(tip)) -
                           light.anchor);
            return QString();
        }};
    };
    return handle;
}

/// The knob of a directional light shows where the light comes from. It slides on a sphere about the anchor, on the
/// side where it started.
Handle sunAimHandle(const LightInView& light)
{
    const glm::vec3 tip = light.anchor - light.direction() * light.arm;
    const glm::vec3 ahead = light.view.towards(light.anchor);
    Handle handle{tr("Aim the light"), lightHandleColor,
                  light.view.lines({light.anchor, tip}) + light.view.lines(circleAbout(light.anchor, ahead, light.arm)),
                  light.view.toScreen(tip)};
    const float side = glm::dot(tip - light.anchor, ahead) > 1e-3F * light.arm ? 1 : -1;
    handle.begin = [=](QPointF) {
        return HandleDrag{[=](QPointF now, bool) {
            // Past the rim it goes on round the far side, but stops short of the pole, where it would stick.
            const glm::vec3 across =
                (light.view.onPlane(now, light.anchor, ahead).value_or(tip) - light.anchor) / light.arm;
            const float out = glm::length(across);
            const float share = out <= 1 ? out : std::max(2 - out, 0.6F);
            aim(light, -across * (out > 0 ? share / out : 0) -
                           ahead * (out <= 1 ? side : -side) * std::sqrt(1 - share * share));
            return QString();
        }};
    };
    return handle;
}

Handle radiusHandle(const LightInView& light, QPointF centre)
{
    const float radius = light.node->real("radius");
    const float inWorld = radius * glm::length(glm::vec3(light.toWorld[0]));
    // A radius that lies outside the picture still has a knob in it, which multiplies it.
    const double pixels = std::clamp(inWorld / light.view.pixelAt(light.anchor), 26.F, 1.6F * armPixels);
    Handle handle{tr("Set the light's radius"), lightHandleColor,
                  light.view.lines(circleAbout(light.anchor, light.view.camera.forward(), inWorld)),
                  centre + QPointF(pixels, 0), Handle::Knob::Square};
    handle.lines.append({centre + QPointF(12, 0), centre + QPointF(pixels, 0)});
    handle.typedHint = tr("Radius");
    handle.begin = [=](QPointF start) {
        const auto enter = [light](double value) { light.set("radius", Value::ofReal(value)); };
        const double first = radius > 0 ? radius : pixels * light.view.pixelAt(light.anchor);
        return HandleDrag{[=](QPointF now, bool) {
                              const double value =
                                  roundedToDigits(3, first * std::max(QLineF(centre, now).length(), 1.0) /
                                                         QLineF(centre, start).length());
                              enter(value);
                              return shownNumber(value);
                          },
                          enter};
    };
    return handle;
}

/// The rim of a cone, with a knob on one side of it.
Handle coneHandle(const LightInView& light, Id field, const QString& name, float side)
{
    const glm::vec3 axis = light.direction();
    const glm::vec3 normal = glm::cross(axis, light.view.towards(light.anchor));
    const glm::vec3 across = side * (glm::length(normal) > 0.05F ? glm::normalize(normal) : anyAcross(axis));
    const float angle = light.node->real(field);
    const glm::vec3 middle = light.anchor + axis * light.arm * std::cos(angle);
    const glm::vec3 rim = across * light.arm * std::sin(angle);
    Handle handle{name, QColor(lightHandleColor).darker(side > 0 ? 100 : 130),
                  light.view.lines(circleAbout(middle, axis, glm::length(rim))) +
                      light.view.lines({middle - rim, light.anchor, middle + rim}),
                  light.view.toScreen(middle + rim)};
    handle.typedHint = tr("Degrees");
    handle.begin = [=](QPointF) {
        const auto enter = [=](double degrees) {
            light.set(field, Value::ofReal(std::min(roundedTo(5, glm::radians(degrees)), degrees <= 90 ? 1.57079 : 4)));
        };
        return HandleDrag{
            [=](QPointF now, bool snaps) {
                const glm::vec3 at =
                    light.view.onPlane(now, light.anchor, glm::cross(axis, across)).value_or(middle + rim) -
                    light.anchor;
                // Seen along its axis, only the rim's width tells the angle.
                const float wide = std::abs(glm::dot(
                    light.view.onPlane(now, middle, light.view.towards(light.anchor)).value_or(middle + rim) - middle,
                    across));
                const double radians = glm::length(normal) > 0.4F
                                           ? std::atan2(std::abs(glm::dot(at, across)), glm::dot(at, axis))
                                           : std::asin(std::min(wide / light.arm, 1.F));
                const double step = snaps ? 5 : 0.5;
                const double degrees = std::clamp(std::round(glm::degrees(radians) / step) * step, step, 90.0);
                enter(degrees);
                return shownNumber(degrees) + "°";
            },
            enter};
    };
    return handle;
}

HandleDrag dragLight(const LightInView& light, QPointF start)
{
    const glm::vec3 normal = light.view.camera.forward();
    const int decimals = -static_cast<int>(
        std::floor(std::log10(light.view.pixelAt(light.anchor) / glm::length(glm::vec3(light.toWorld[0])))));
    return {[=](QPointF now, bool) {
        const auto at = [&](QPointF position) {
            return light.view.onPlane(position, light.anchor, normal).value_or(light.anchor);
        };
        light.set("location",
                  shortValue(glm::inverse(light.toWorld) * glm::vec4(light.anchor + at(now) - at(start), 1), decimals));
        return QString();
    }};
}

void addSelectedLightHandles(Handles& handles, const LightInView& light, QPointF centre)
{
    if (light.node->field("radius"))
        handles.push_back(radiusHandle(light, centre));
    if (light.node->is(LightKind::Spot)) {
        handles.push_back(coneHandle(light, "beamWidth", tr("Set the light's beam width"), -1));
        handles.push_back(coneHandle(light, "cutOffAngle", tr("Set the light's cut-off angle"), 1));
    }
    if (light.node->field("direction"))
        handles.push_back(light.node->is(LightKind::Spot) ? spotAimHandle(light) : sunAimHandle(light));
}

} // namespace

void addLightHandles(Handles& handles, Workspace& workspace, const Projector& view)
{
    // More icons than this would hide the scene.
    constexpr std::size_t maxIcons = 100;
    DrawList& list = workspace.drawList();
    QPointF nextCorner(view.size.width() - 22, 22);
    std::size_t count = 0;
    for (const Scope& scope : list.flat().scopes) {
        for (const std::uint32_t index : scope.lights) {
            const Occurrence& occurrence = list.flat().occurrences[index];
            const Path path = ++count <= maxIcons ? list.flat().pathOf(occurrence) : Path();
            if (path.isNull() || path.node() != occurrence.node || glm::determinant(occurrence.world) == 0)
                continue;
            const Node& node = *occurrence.node;
            // A directional light has no place, so its icon stands in the corner.
            const bool isSun = node.is(LightKind::Directional);
            const Ray ahead = view.rayAt(QRectF({}, view.size).center());
            const glm::vec3 anchor = isSun ? ahead.origin + ahead.direction * std::max(glm::length(ahead.origin), 1.F)
                                           : glm::vec3(occurrence.world * glm::dvec4(node.vec3("location"), 1));
            const auto centre = view.toScreen(anchor);
            if (!centre || (isSun && nextCorner.x() < view.size.width() / 2))
                continue;
            const LightInView light{&workspace,       view,   occurrence.node,
                                    occurrence.world, anchor, armPixels * view.pixelAt(anchor)};
            const bool isSelected = std::ranges::count(workspace.selection(), path) > 0;
            if (const auto inSky = isSelected && isSun ? sunHandleInSky(workspace, view, &occurrence) : std::nullopt)
                handles.push_back(*inSky);
            else if (isSelected)
                addSelectedLightHandles(handles, light, *centre);
            Handle handle{.name = (isSelected && !isSun ? tr("Move %1") : "%1").arg(toQt(node.title())),
                          .color = isSelected ? QColor(0xFF9E26) : QColor(150, 150, 150, 160),
                          .knob = isSun ? std::exchange(nextCorner, nextCorner - QPointF(30, 0)) : *centre,
                          .knobShape = Handle::Knob::Icon,
                          .icon = icon(isSun                      ? "sun"
                                       : node.is(LightKind::Spot) ? "spot"
                                                                  : "light"),
                          .click = [&workspace, path] { workspace.select({path}); }};
            if (isSelected && !isSun)
                handle.begin = [light](QPointF start) { return dragLight(light, start); };
            handles.push_back(handle);
        }
    }
}

} // namespace patina
