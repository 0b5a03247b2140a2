#include "ui/viewport/handles/handle.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "ui/fields/number_box.h"
#include "ui/workspace/projections.h"

namespace patina {
namespace {

constexpr QRgb projectionColor = 0x6CC7E8;

/// The outline of a projection. A box or a plane is as large as one tile. A cylinder or a sphere surrounds the mesh,
/// with rings one tile apart.
QList<QLineF> outlineOf(const ProjectionSetting& setting, const Box& bounds, const Projector& view)
{
    const int axis = axisOf(setting, bounds);
    const glm::mat3 unit(1);
    const glm::vec3 centre = bounds.center() + setting.shift;
    const glm::vec3 along = unit[axis] * setting.size / 2.F;
    const glm::vec3 first = unit[(axis + 1) % 3] * setting.size / 2.F;
    const glm::vec3 second = unit[(axis + 2) % 3] * setting.size / 2.F;
    const auto square = [&](glm::vec3 at) {
        return view.lines(
            {at + first + second, at + first - second, at - first - second, at - first + second, at + first + second});
    };
    const float radius = roundRadiusOf(setting, bounds);
    const auto ring = [&](glm::vec3 at, int about) { return view.lines(circleAbout(at, unit[about], radius)); };
    switch (setting.kind) {
    case Projection::Plane: return square(centre);
    case Projection::Cylinder:
        return ring(centre - along, axis) + ring(centre + along, axis) + view.lines({centre - along, centre + along});
    case Projection::Sphere: return ring(centre, 0) + ring(centre, 1) + ring(centre, 2);
    case Projection::Box: break;
    }
    QList<QLineF> lines = square(centre - along) + square(centre + along);
    for (const glm::vec3 corner : {first + second, first - second, second - first, -first - second})
        lines += view.lines({centre + corner - along, centre + corner + along});
    return lines;
}

} // namespace

void addProjectionHandles(Handles& handles, Workspace& workspace, const Projector& view)
{
    const Path shape = workspace.focus();
    const std::optional<ProjectionSetting> known =
        workspace.selection().size() == 1 ? workspace.projections().settingOf(shape) : std::nullopt;
    if (!known)
        return;
    const ProjectionSetting setting = *known;
    const Box bounds = workspace.projections().boundsOf(shape);
    const glm::vec3 middle = bounds.center() + setting.shift;
    const std::optional<QPointF> seen = view.toScreen(middle);
    if (!seen)
        return;
    const QPointF centre = *seen;
    const auto apply = [&workspace, shape](const ProjectionSetting& next) {
        workspace.projections().project({shape}, next);
    };

    // However large or small a tile is, its knob stays within reach.
    const double pixels = std::clamp(setting.size / 2 / view.pixelAt(middle), 30.F, 160.F);
    Handle size{tr("Resize the projection"), projectionColor, outlineOf(setting, bounds, view),
                centre + QPointF(pixels, 0), Handle::Knob::Square};
    size.typedHint = tr("Size");
    size.begin = [=](QPointF start) {
        const auto enter = [=](double length) {
            apply({setting.kind, static_cast<float>(length), setting.axis, setting.shift});
        };
        return HandleDrag{[=](QPointF now, bool snaps) {
                              const double factor =
                                  std::max(QLineF(centre, now).length(), 1.0) / QLineF(centre, start).length();
                              const double length = roundedToDigits(snaps ? 1 : 3, setting.size * factor);
                              enter(length);
                              return shownNumber(length);
                          },
                          enter};
    };
    Handle move{.name = tr("Move the projection"), .color = projectionColor, .knob = centre};
    move.begin = [=](QPointF start) {
        return HandleDrag{[=](QPointF now, bool) {
            const auto at = [&](QPointF position) {
                return view.onPlane(position, middle, view.camera.forward()).value_or(middle);
            };
            apply({setting.kind, setting.size, setting.axis, setting.shift + at(now) - at(start)});
            return QString();
        }};
    };
    handles.insert(handles.end(), {size, move});
}

} // namespace patina
