#include "core/check/listed_scene.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/evaluate/view_depth.h"
#include "core/scene/graph.h"

#include <algorithm>

namespace patina {

namespace {

bool givesLight(const Occurrence& light)
{
    const Node& node = *light.node;
    return !light.hidden && node.flag("on") && node.vec3("color") != glm::vec3(0) &&
           (node.real("intensity") > 0 || node.real("ambientIntensity") > 0);
}

bool isReachedByLight(ListedScene& scene, const DrawItem& item)
{
    const FlatScene& flat = scene.flat();
    const std::uint32_t around = environmentLightIn(flat, item.scope);
    if (around != nowhere && givesLight(flat.occurrences[around]) &&
        item.appearance->get().shading == Shading::Physical)
        return true;
    const auto reaches = [&](std::uint32_t index) {
        const Occurrence& light = flat.occurrences[index];
        if (!givesLight(light))
            return false;
        const std::optional<Box> reach = reachOf(light);
        return !reach || scene.boundsOf(item).isEmpty() ||
               reach->touches(scene.boundsOf(item).transformed(flat.worldOf(item)));
    };
    for (std::uint32_t scope = item.scope; scope != nowhere; scope = flat.scopes[scope].parent) {
        if (std::ranges::any_of(flat.scopes[scope].lights, reaches))
            return true;
    }
    return false;
}

std::string whyNoLightShines(const FlatScene& flat)
{
    bool hasLights = false;
    bool hasLampOn = false;
    bool hasSurroundingsOn = false;
    for (const Occurrence& occurrence : flat.occurrences) {
        if (!occurrence.node->is(NodeRole::Light))
            continue;
        hasLights = true;
        bool& isOn = occurrence.node->is(LightKind::Environment) ? hasSurroundingsOn : hasLampOn;
        isOn = isOn || givesLight(occurrence);
    }
    return !hasLights          ? trMessage("the scene has no light")
           : hasLampOn         ? trMessage("no light reaches them")
           : hasSurroundingsOn ? trMessage("an EnvironmentLight lights only physical materials")
                               : trMessage("every light is off or has no intensity");
}

} // namespace

void checkLighting(Findings& findings, ListedScene& scene)
{
    const Node* navigation = navigationFor(scene.bound("X3DViewpointNode"), scene.bound("NavigationInfo"));
    if (!navigation || navigation->flag("headlight"))
        return;
    const std::vector<DrawItem>& items = scene.flat().items;
    std::size_t blackCount = 0;
    for (const DrawItem& item : items) {
        if (!scene.isLit(item))
            continue;
        if (isReachedByLight(scene, item))
            return;
        const Surface& surface = item.appearance->get().front;
        if (surface.vec3("emissiveColor") == glm::vec3(0) && glm::vec3(surface.color) != glm::vec3(0))
            ++blackCount;
    }
    // A scene needs no light if most of its shapes have baked light or glow.
    if (blackCount == 0 || 2 * blackCount < items.size())
        return;
    Problem& problem = findings.add(
        ProblemCode::NoLight, *navigation, navigation->field("headlight"), Severity::Note,
        trMessage("the shapes are black, because the headlight is off and %1; turn on the headlight, or add a light",
                  whyNoLightShines(scene.flat())));
    if (findings.document().useCount(*navigation) == 0)
        return;
    problem.fix = {trMessage("Turn on the headlight"), [node = problem.place().node.lock()](Document& document) {
                       document.edit(tr("Turn on the headlight"), [&] { document.setField(node, "headlight", {}); });
                   }};
}

void checkPrototypesAreUsed(Findings& findings)
{
    std::vector<const Node*> declarations;
    bool mayDraw = false;
    visitNodes(*findings.document().content(), [&](const Node& node) {
        const bool declares = node.has(TypeTrait::Declaration);
        if (declares)
            declarations.push_back(&node);
        mayDraw = mayDraw || node.type().isPrototype() || node.is("X3DShapeNode") || node.is(NodeRole::Geometry) ||
                  node.is(NodeRole::Inline) || node.is(NodeRole::Script) ||
                  node.type().origin == NodeType::Origin::Unknown;
        return !declares && !mayDraw;
    });
    if (!mayDraw && !declarations.empty())
        findings.add(
            ProblemCode::OnlyPrototypes, *declarations.front(), nullptr, Severity::Note,
            trMessage("nothing is drawn, because the file only declares prototypes; add an instance of %1 to see it",
                      declarations.front()->string("name")));
}

} // namespace patina
