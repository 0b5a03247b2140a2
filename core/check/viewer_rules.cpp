#include "core/check/listed_scene.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/embedded_images.h"
#include "core/edit/environment/clip_planes.h"
#include "core/edit/environment/environment_light.h"
#include "core/evaluate/view_depth.h"
#include "core/scene/graph.h"
#include "core/viewers/page_viewer.h"

#include <algorithm>
#include <ranges>

namespace patina {

namespace {

/// `viewpoint` is null for the default view.
void checkView(Findings& findings, ListedScene& scene, const Occurrence* viewpoint)
{
    const Node* node = viewpoint ? viewpoint->node.get() : nullptr;
    // X_ITE fits the planes of such a view itself.
    if (node && node->flag("viewAll"))
        return;
    const Node* navigation = navigationFor(viewpoint, scene.bound("NavigationInfo"));
    const DepthRange planes = clipPlanesInXite(node, navigation);
    const Camera camera = node ? Camera::of(*node, viewpoint->world) : Camera();
    // A viewpoint that grazes a wall or a floor loses little, so only small shapes count.
    constexpr float largestPart = 8;
    DepthGauge gauge(camera, planes.nearest);
    for (const DrawItem& item : scene.flat().items)
        gauge.add(scene.flat(), item, scene.boundsOf(item), largestPart * planes.nearest);

    // Patina obeys the distances that a file states, so whatever they cut off is meant to be cut off.
    const DepthRange& seen = gauge.seen();
    const bool isTooNear = seen.nearest < 0.99F * planes.nearest && camera.nearDistance <= 0;
    const bool isTooFar = seen.farthest > planes.farthest && camera.farDistance <= 0 &&
                          (!navigation || navigation->real("visibilityLimit") <= 0);
    if (!isTooNear && !isTooFar)
        return;
    Document& document = findings.document();
    Problem& problem =
        findings.add(ProblemCode::ClippedInXite, node ? *node : *document.content(), nullptr, Severity::Warning,
                     isTooNear ? trMessage("X_ITE cuts off a shape in this view, because it is nearer than %1; give "
                                           "the NavigationInfo a smaller avatarSize",
                                           roundedToDigits(4, planes.nearest))
                               : trMessage("X_ITE cuts off a shape in this view, because it is farther than %1; give "
                                           "the NavigationInfo a visibilityLimit",
                                           static_cast<int>(planes.farthest)));
    if (navigation && document.useCount(*navigation) == 0)
        return;
    // Problems with the same text are merged, so the fix must serve all their views.
    problem.fix = {trMessage("Fit the clip planes"), [](Document& edited) {
                       EvaluatedScene evaluated(edited);
                       edited.edit(tr("Fit the near and far planes"),
                                   [&] { fitClipPlanes(evaluated, *edited.content()); });
                   }};
}

void separateEmbeddedImages(Document& document)
{
    document.edit(tr("Make embedded images' URLs distinct"), [&] {
        for (const UrlField& urls : urlFields(document.expansion(), *document.content())) {
            if (urls.kind == FileKind::Image)
                document.setField(urls.node, *urls.field, withOwnHeaders(urls));
        }
    });
}

} // namespace

void checkClipping(Findings& findings, ListedScene& scene)
{
    // Each view costs a pass over all shapes.
    constexpr std::size_t maxViews = 16;
    if (pageViewerOf(findings.document().scene()).value_or(Viewer::Xite) != Viewer::Xite)
        return;
    const std::vector<const Occurrence*> viewpoints = scene.bindables("X3DViewpointNode");
    for (const Occurrence* viewpoint : viewpoints | std::views::take(maxViews))
        checkView(findings, scene, viewpoint);
    const auto isView = [](const Occurrence& occurrence) { return occurrence.node->is(NodeRole::Viewpoint); };
    if (std::ranges::none_of(scene.flat().occurrences, isView))
        checkView(findings, scene, nullptr);
}

void checkLightHolder(Findings& findings, ListedScene& scene)
{
    const Value::Nodes& top = findings.document().content()->children("children");
    const auto light = std::ranges::find_if(top, [](const NodePtr& node) { return sourceOf(*node).has_value(); });
    const auto vanishes = [&](const DrawItem& item) {
        return scene.isLit(item) && !item.appearance->get().stages.empty();
    };
    if (light != top.end() && std::ranges::any_of(scene.flat().items, vanishes))
        findings
            .add(ProblemCode::DiffersInView3dscene, **light, nullptr, Severity::Note,
                 trMessage("view3dscene does not draw textured shapes under this EnvironmentLight; put the light in a "
                           "Group of its own"))
            .fix = {trMessage("Group it"), [node = *light](Document& document) { putLightInHolder(document, node); }};
}

void checkEmbeddedImages(Findings& findings, const std::vector<Node*>& holders)
{
    NodeSet unread; // view3dscene does not load the faces of a light.
    std::map<std::string_view, std::string_view> firstByHeader;
    for (Node* node : holders) {
        if (node->is(LightKind::Environment))
            visitNodes(*node, [&](const Node& part) { return unread.insert(&part).second; });
        if (unread.contains(node) || !(node->is(TextureKind::Image) || node->is("Background")))
            continue;
        for (const auto& [field, value] : node->setFields()) {
            const std::string_view url =
                field->isUrl() && value.size() > 0 ? value.strings().front() : std::string_view();
            const std::string_view header = embeddedHeaderOf(url);
            if (header.empty() || firstByHeader.try_emplace(header, url).first->second == url)
                continue;
            findings
                .add(
                    ProblemCode::DiffersInView3dscene, *node, field, Severity::Note,
                    trMessage(
                        "view3dscene shows the same image for all embedded images whose data: URLs start the same way"))
                .fix = {trMessage("Make the URLs distinct"), separateEmbeddedImages};
            return;
        }
    }
}

} // namespace patina
