#include "ui/viewport/handles/handle.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/key_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/transforms.h"
#include "core/play/player.h"
#include "render/batching/draw_list.h"
#include "ui/fields/number_box.h"

#include <glm/gtc/matrix_transform.hpp>

#include <array>
#include <functional>

namespace patina {
namespace {

using Mode = GizmoOptions::Mode;

constexpr float gizmoPixels = 84;
constexpr std::array<QRgb, 3> gizmoColors{0xe8635c, 0x79c25c, 0x5b93f0};

/// While keys are being made, replaces each shape by the animated Transform that holds it, as the inspector does.
std::vector<Path> animatedTransformsOf(Workspace& workspace, std::vector<Path> objects)
{
    if (workspace.player().state() != Player::State::Paused)
        return objects;
    for (Path& object : objects) {
        Path holder = object;
        while (!holder.isScene() && !isTransforming(*holder.node()))
            holder = holder.parent();
        if (object.node()->is(NodeRole::Shape) && isKeyed(workspace.document(), *holder.node()))
            object = holder;
    }
    return outermost(objects);
}

/// Where the gizmo stands, and what it changes.
struct Gizmo {
    Workspace* workspace;
    Projector view;
    std::vector<Path> objects;
    glm::vec3 pivot;
    glm::mat3 axes;
    float pixel;

    /// Returns a function that transforms the objects about the pivot.
    std::function<void(const glm::dmat4&)> grab() const
    {
        Document& document = workspace->document();
        std::vector<InitialPlacement> placings;
        std::vector<Path> selection = workspace->selection();
        for (const Path& object : animatedTransformsOf(*workspace, objects)) {
            const Path whole = wholeObjectOf(document, object);
            const Path& placed = placings.emplace_back(document, whole).path();
            // An object that has just been wrapped in a Transform stays selected.
            for (Path& selected : selection)
                selected = pathInWrapper(selected, whole, placed);
        }
        workspace->select(selection);
        return [&document, placings, centre = glm::dvec3(pivot)](const glm::dmat4& change) {
            for (const InitialPlacement& placing : placings)
                placing.change(document, glm::translate(glm::translate(glm::dmat4(1), centre) * change, -centre));
        };
    }

    /// Rounds to about a tenth of the gizmo's size when snapping, and otherwise to less than a pixel.
    double roundedLength(double length, bool snaps) const
    {
        const double step = std::pow(10, std::floor(std::log10(pixel * (snaps ? gizmoPixels / 1.5 : 1))));
        return std::round(length / step) * step;
    }

    /// How far along an axis the pointer is.
    float along(QPointF position, glm::vec3 axis) const
    {
        const Ray ray = view.rayAt(position);
        const glm::vec3 normal = ray.direction * glm::dot(ray.direction, axis) - axis;
        return glm::dot(ray.origin - pivot, normal) / std::min(glm::dot(axis, normal), -1e-4F);
    }
};

glm::dmat4 shiftBy(glm::dvec3 by)
{
    return glm::translate(glm::dmat4(1), by);
}

HandleDrag moveAlong(const Gizmo& gizmo, glm::vec3 axis, QPointF start)
{
    const auto enter = [place = gizmo.grab(), axis](double distance) { place(shiftBy(glm::dvec3(axis) * distance)); };
    return {[=](QPointF now, bool snaps) {
                const double distance = gizmo.roundedLength(gizmo.along(now, axis) - gizmo.along(start, axis), snaps);
                enter(distance);
                return shownNumber(distance);
            },
            enter};
}

HandleDrag moveAcross(const Gizmo& gizmo, glm::vec3 normal, QPointF start)
{
    return {[=, place = gizmo.grab()](QPointF now, bool snaps) {
        const auto at = [&](QPointF position) {
            return gizmo.view.onPlane(position, gizmo.pivot, normal).value_or(gizmo.pivot);
        };
        glm::dvec3 by = glm::transpose(gizmo.axes) * (at(now) - at(start));
        for (int i = 0; i < 3; ++i)
            by[i] = gizmo.roundedLength(by[i], snaps);
        place(shiftBy(glm::dmat3(gizmo.axes) * by));
        return shownNumber(by.x) + "   " + shownNumber(by.y) + "   " + shownNumber(by.z);
    }};
}

HandleDrag turnAbout(const Gizmo& gizmo, glm::vec3 axis, QPointF centre, QPointF start)
{
    const auto enter = [place = gizmo.grab(), axis](double degrees) {
        place(glm::rotate(glm::dmat4(1), glm::radians(degrees), glm::dvec3(axis)));
    };
    return {[=](QPointF now, bool snaps) {
                const float facing = -glm::dot(gizmo.view.towards(gizmo.pivot), axis);
                double degrees = QLineF(centre, start).angleTo(QLineF(centre, now)) * (facing < 0 ? -1 : 1);
                if (std::abs(facing) < 0.3F) {
                    // A ring that is seen edge on turns as if its near side were pushed.
                    const glm::vec3 roll = glm::normalize(glm::cross(gizmo.view.towards(gizmo.pivot), axis));
                    degrees =
                        glm::degrees((gizmo.along(now, roll) - gizmo.along(start, roll)) / (gizmoPixels * gizmo.pixel));
                }
                const double step = snaps ? 15 : 0.5;
                degrees = std::round(std::remainder(degrees, 360) / step) * step;
                enter(degrees);
                return shownNumber(degrees) + "°";
            },
            enter};
}

/// Scales along one axis, or along all three if none is given.
HandleDrag scaleAlong(const Gizmo& gizmo, std::optional<glm::vec3> axis, QPointF start)
{
    const auto enter = [place = gizmo.grab(), axis](double factor) {
        if (factor == 0)
            throw EditError(tr("the scale cannot be 0"));
        const glm::dmat3 part = axis ? glm::outerProduct(glm::dvec3(*axis), glm::dvec3(*axis)) : glm::dmat3(1);
        place(glm::dmat4(glm::dmat3(1) + part * (factor - 1)));
    };
    return {[=](QPointF now, bool snaps) {
                const double factor = axis ? gizmo.along(now, *axis) / gizmo.along(start, *axis)
                                           : std::exp2((now.x() - start.x() + start.y() - now.y()) / gizmoPixels);
                const double rounded = std::max(roundedTo(snaps ? 1 : 2, factor), snaps ? 0.1 : 0.01);
                enter(rounded);
                return "× " + shownNumber(rounded);
            },
            enter};
}

/// The middle of the objects' meshes, which stays put while they turn about it.
std::optional<glm::vec3> pivotOf(DrawList& list, const std::vector<Path>& objects)
{
    glm::dvec4 sum(0);
    for (const Path& object : objects) {
        const std::vector<std::uint32_t> items = list.flat().itemsAt(object);
        for (const std::uint32_t index : items) {
            const DrawItem& item = list.flat().items[index];
            if (const Box& box = item.mesh->get()->bounds; !box.isEmpty())
                sum += list.flat().worldOf(item) * glm::dvec4(box.center(), 1);
        }
        if (const Node& node = *object.node(); items.empty())
            sum += worldMatrixOf(object) * glm::dvec4(node.vec3("location") + node.vec3("position"), 1);
    }
    return sum.w > 0 ? std::optional(glm::vec3(sum / sum.w)) : std::nullopt;
}

void addAxisHandles(Handles& handles, const Gizmo& gizmo, Mode mode, int index, QPointF centre)
{
    const glm::vec3 axis = gizmo.axes[index];
    const float length = gizmoPixels * gizmo.pixel;
    const QString letter(QChar('X' + index));
    const float facing = std::abs(glm::dot(gizmo.view.towards(gizmo.pivot), axis));
    Handle handle{.name = {}, .color = gizmoColors.at(index), .linesAreDraggable = true};
    if (mode == Mode::Rotate) {
        handle.name = tr("Rotate about %1").arg(letter);
        handle.lines = gizmo.view.lines(circleAbout(gizmo.pivot, axis, length));
        handle.begin = [=](QPointF start) { return turnAbout(gizmo, axis, centre, start); };
        handle.typedHint = tr("Degrees");
        handles.push_back(handle);
        return;
    }
    if (mode == Mode::Move && facing > 0.25F) {
        const glm::vec3 corner =
            gizmo.pivot + (gizmo.axes[(index + 1) % 3] + gizmo.axes[(index + 2) % 3]) * length * 0.4F;
        handles.push_back({.name = tr("Move across %1").arg(letter),
                           .color = handle.color,
                           .knob = gizmo.view.toScreen(corner),
                           .knobShape = Handle::Knob::Square,
                           .begin = [=](QPointF start) { return moveAcross(gizmo, axis, start); }});
    }
    // An axis that points at the viewer cannot be dragged along.
    if (facing > 0.98F)
        return;
    const bool moves = mode == Mode::Move;
    handle.name = (moves ? tr("Move along %1") : tr("Scale along %1")).arg(letter);
    handle.lines = gizmo.view.lines({gizmo.pivot + axis * length * 0.2F, gizmo.pivot + axis * length});
    handle.knob = gizmo.view.toScreen(gizmo.pivot + axis * length);
    handle.knobShape = moves ? Handle::Knob::Arrow : Handle::Knob::Square;
    handle.begin = [=](QPointF start) {
        return moves ? moveAlong(gizmo, axis, start) : scaleAlong(gizmo, axis, start);
    };
    handle.typedHint = moves ? tr("Distance") : tr("Factor");
    handles.push_back(handle);
}

} // namespace

void addGizmoHandles(Handles& handles, Workspace& workspace, const Projector& view, GizmoOptions options)
{
    std::vector<Path> objects = options.mode == Mode::Select ? std::vector<Path>() : objectsOf(workspace.selection());
    const auto pivot = pivotOf(workspace.drawList(), objects);
    const auto centre = pivot ? view.toScreen(*pivot) : std::nullopt;
    if (!pivot || !centre)
        return;
    const glm::mat3 axes = options.localAxes ? rotationOf(glm::mat4(worldMatrixOf(objects.back()))) : glm::mat3(1);
    const Gizmo gizmo{&workspace, view, std::move(objects), *pivot, axes, view.pixelAt(*pivot)};
    for (int index = 0; index < 3; ++index)
        addAxisHandles(handles, gizmo, options.mode, index, *centre);
    Handle middle{.name = options.mode == Mode::Move ? tr("Move") : tr("Scale"), .color = Qt::white, .knob = centre};
    middle.begin = [gizmo, options](QPointF start) {
        return options.mode == Mode::Move ? moveAcross(gizmo, gizmo.view.camera.forward(), start)
                                          : scaleAlong(gizmo, std::nullopt, start);
    };
    middle.typedHint = options.mode == Mode::Scale ? tr("Factor") : "";
    if (options.mode != Mode::Rotate)
        handles.push_back(middle);
}

} // namespace patina
