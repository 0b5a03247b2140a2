#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/edit/environment/clip_planes.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/geometry/transforms.h"

#include <glm/gtc/quaternion.hpp>

namespace patina {
namespace {

bool showsTheSame(const Camera& one, const Camera& other)
{
    constexpr float tolerance = 1e-4F;
    const float reach = std::max(glm::length(one.position()), 1e-3F);
    bool isSame = one.parallel == other.parallel && std::abs(one.fieldOfView - other.fieldOfView) < tolerance &&
                  glm::distance(one.position(), other.position()) < tolerance * reach;
    for (int axis = 0; axis < 3; ++axis)
        isSame = isSame && glm::distance(rotationOf(one.toWorld)[axis], rotationOf(other.toWorld)[axis]) < tolerance;
    return isSame;
}

NodePtr viewpointFor(const StartView& view)
{
    const Camera& camera = view.camera;
    NodePtr viewpoint = Node::make(camera.parallel ? Id("OrthoViewpoint") : Id("Viewpoint"));
    const glm::quat turn = glm::normalize(glm::quat_cast(rotationOf(camera.toWorld)));
    const glm::vec3 axis = glm::axis(turn);
    viewpoint->set("description", Value::ofString(trMessage("First view")));
    viewpoint->set("position", vectorValue(camera.position()));
    viewpoint->set("orientation", floatsValue({axis.x, axis.y, axis.z, glm::angle(turn)}));
    const glm::vec4 window = camera.parallel.value_or(glm::vec4());
    viewpoint->set("fieldOfView", camera.parallel ? floatsValue({window.x, window.y, window.z, window.w})
                                                  : floatsValue({camera.fieldOfView}));
    if (view.center)
        viewpoint->set("centerOfRotation", vectorValue(*view.center));
    return viewpoint;
}

} // namespace

StartView StartView::of(EvaluatedScene& scene)
{
    StartView view{scene.bindings().boundCamera()};
    if (const Occurrence* bound = scene.bindings().bound("X3DViewpointNode"))
        view.center = bound->world * glm::dvec4(bound->node->vec3("centerOfRotation"), 1);
    return view;
}

void startAt(Draft& draft, const StartView& view)
{
    bool isThere = false;
    draft.asEvaluated(
        [&](EvaluatedScene& scene) { isThere = showsTheSame(scene.bindings().boundCamera(), view.camera); });
    if (isThere)
        return;
    Value::Nodes children = draft.content().children("children");
    children.insert(children.begin(), viewpointFor(view));
    draft.content().set("children", Value(std::move(children)));
}

void fitNearAndFarPlanes(Draft& draft)
{
    draft.asEvaluated([&](EvaluatedScene& scene) { fitClipPlanes(scene, draft.content()); });
}

} // namespace patina
