#include "core/edit/environment/clip_planes.h"

#include "core/base/color.h"
#include "core/edit/edit_target.h"
#include "core/evaluate/view_depth.h"

namespace patina {

namespace {

/// A plane is moved unless the shapes are at least this factor away from it.
constexpr float planeMargin = 2;

/// A view, and the depths of what it shows. A null viewpoint stands for the default view.
struct MeasuredView {
    NodePtr viewpoint;
    NodePtr navigation = {};
    DepthRange seen = {};
};

/// Returns the view's NavigationInfo, or null if that is not in the document's own file.
NodePtr editableNavigation(Document& document, const MeasuredView& view)
{
    if (!view.navigation)
        return EditTarget(Path(document.content()), {{"children", "NavigationInfo"}}).make(document).node();
    return document.useCount(*view.navigation) > 0 ? view.navigation : nullptr;
}

bool takesDistances(Document& document, const NodePtr& viewpoint)
{
    return viewpoint && document.scene().version() >= x3d40 && document.useCount(*viewpoint) > 0;
}

/// The avatar's size sets the near plane in every version, but for all viewpoints, and a near plane that is too near
/// for a large scene makes its surfaces flicker. So a close-up gets its own nearDistance where possible.
void fitNearPlane(Document& document, const MeasuredView& view, bool isCloseUp)
{
    const double distance = roundedToDigits(1, view.seen.nearest / 10.0);
    if (takesDistances(document, view.viewpoint) && (isCloseUp || view.viewpoint->real("nearDistance") > 0)) {
        document.setField(view.viewpoint, "nearDistance", Value::ofReal(distance));
    } else if (const NodePtr navigation = editableNavigation(document, view)) {
        Value::Reals sizes = navigation->reals("avatarSize");
        sizes.resize(std::max<std::size_t>(sizes.size(), 1));
        sizes.front() = 2 * distance;
        document.setField(navigation, "avatarSize", Value(std::move(sizes)));
    }
}

/// A limit that the file states applies in Patina too, so it is intended and is left alone.
void fitFarPlane(Document& document, const MeasuredView& view)
{
    if ((view.viewpoint && view.viewpoint->real("farDistance") > 0) ||
        (view.navigation && view.navigation->real("visibilityLimit") > 0))
        return;
    if (const NodePtr navigation = editableNavigation(document, view))
        document.setField(navigation, "visibilityLimit", Value::ofReal(roundedToDigits(1, 100.0 * view.seen.farthest)));
}

/// `viewpoint` is null for the default view.
void fitView(EvaluatedScene& scene, const Occurrence* viewpoint)
{
    const Occurrence* bound = scene.bindings().bound("NavigationInfo");
    const Node* navigation = navigationFor(viewpoint, bound);
    MeasuredView view{viewpoint ? viewpoint->node : nullptr};
    // A bound node that is being played is read from a copy.
    if (bound && navigation == bound->values)
        view.navigation = bound->node;
    else if (navigation)
        view.navigation = view.viewpoint->children("navigationInfo").back();

    const DepthRange planes = clipPlanesInXite(view.viewpoint.get(), navigation);
    DepthGauge gauge(viewpoint ? Camera::of(*viewpoint->node, viewpoint->world) : Camera(),
                     planes.nearest * planeMargin);
    const FlatScene& flat = scene.flat();
    for (const DrawItem& item : flat.items) {
        if (!flat.occurrences[item.occurrence].hidden)
            gauge.add(flat, item, item.mesh->get()->bounds);
    }
    view.seen = gauge.seen();
    if (view.seen.nearest < planes.nearest * planeMargin)
        fitNearPlane(scene.document(), view, scene.bounds().radius() > 100 * view.seen.nearest);
    if (view.seen.farthest > planes.farthest / planeMargin)
        fitFarPlane(scene.document(), view);
}

} // namespace

void fitClipPlanes(EvaluatedScene& scene, const Node& root)
{
    const std::size_t count = scene.bindings().bindables("X3DViewpointNode").size();
    if (count == 0)
        fitView(scene, nullptr);
    for (std::size_t i = 0; i < count; ++i) {
        // Each fit may add a node, after which the scene is listed again.
        const Occurrence* viewpoint = scene.bindings().bindables("X3DViewpointNode").at(i);
        const Occurrence* above = viewpoint;
        while (above->node.get() != &root && above->parent != nowhere)
            above = &scene.flat().occurrences[above->parent];
        if (above->node.get() == &root && !viewpoint->node->flag("viewAll"))
            fitView(scene, viewpoint);
    }
}

} // namespace patina
