#include "ui/viewport/view_capture.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/environment/clip_planes.h"
#include "core/edit/key_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "render/batching/draw_list.h"
#include "ui/viewport/viewport.h"

namespace patina {
namespace {

void storeView(Workspace& workspace, const Path& viewpoint, const Viewport& viewport)
{
    Document& document = workspace.document();
    const Camera& camera = viewport.navigation().camera();
    const Node& node = *viewpoint.node();
    if (camera.parallel.has_value() != node.has(TypeTrait::Parallel))
        throw EditError(camera.parallel
                            ? tr("this view is parallel, so it needs an OrthoViewpoint; save it as a new viewpoint")
                            : tr("this view has perspective, so it needs a Viewpoint; save it as a new viewpoint"));
    placeViewpoint(document, viewpoint, camera.toWorld, viewport.navigation().pivot());
    Value::Reals field{roundedTo(5, camera.fieldOfView)};
    if (camera.parallel) {
        const glm::vec4 window = *camera.parallel * glm::length(glm::vec3(camera.toWorld[0])) /
                                 static_cast<float>(glm::length(worldMatrixOf(viewpoint)[0]));
        field = {roundedToDigits(5, window.x), roundedToDigits(5, window.y), roundedToDigits(5, window.z),
                 roundedToDigits(5, window.w)};
    }
    if (camera.parallel || std::abs(field.front() - withKeyedValues(document, node).real("fieldOfView")) > 1e-4)
        document.setField(viewpoint.node(), "fieldOfView", Value(std::move(field)));
    if (node.flag("viewAll"))
        document.setField(viewpoint.node(), "viewAll", {});
    fitClipPlanes(workspace.drawList().scene(), node);
}

} // namespace

void saveViewAsViewpoint(Workspace& workspace, const Viewport& viewport)
{
    Document& document = workspace.document();
    const NodePtr node = Node::make(viewport.navigation().camera().parallel ? Id("OrthoViewpoint") : Id("Viewpoint"));
    node->set(
        "description",
        Value::ofString(
            tr("View %1").arg(workspace.drawList().bindings().bindables("X3DViewpointNode").size() + 1).toStdString()));
    Path path;
    document.edit(tr("Save the view"), [&] {
        path = insertNodes(document, {Path(document.content())}, {node}).at(0);
        storeView(workspace, path, viewport);
    });
    workspace.drawList().bindings().bind(node);
    workspace.select({path.refreshed()});
}

void updateViewpoint(Workspace& workspace, const Viewport& viewport)
{
    const auto isPlain = [](const Path& path) { return path.node()->type().isDrawnAs(NodeRole::Viewpoint); };
    const Occurrence* bound = workspace.drawList().bindings().bound("X3DViewpointNode");
    const Path path =
        isPlain(workspace.focus()) || !bound ? workspace.focus() : workspace.drawList().flat().pathOf(*bound);
    if (!isPlain(path))
        throw EditError(tr("there is no viewpoint to update; save the view as a new viewpoint"));
    workspace.document().edit(tr("Update %1").arg(toQt(path.node()->title())),
                              [&] { storeView(workspace, path, viewport); });
    workspace.drawList().bindings().bind(path.node());
}

} // namespace patina
