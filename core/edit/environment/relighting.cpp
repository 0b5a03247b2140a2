#include "core/edit/environment/relighting.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/environment/day_edits.h"
#include "core/edit/material/shapes.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/bake_switch.h"
#include "core/scene/weather_group.h"

#include <algorithm>

namespace patina {
namespace {

/// What is left of a dimmed light. It still fills the darkest corners a little.
constexpr double dimmedShare = 0.06;

bool outshinesSky(const Node& light)
{
    if (!light.is(NodeRole::Light) || light.is(LightKind::Environment) || isPartOfAtmosphere(light) ||
        !light.flag("on") || light.isSet("IS"))
        return false;
    const glm::vec3 color = light.vec3("color");
    const float brightest = std::max({color.r, color.g, color.b});
    if (brightest * std::max(light.real("intensity"), light.real("ambientIntensity")) <= 1.5 * dimmedShare)
        return false;
    if (light.is(LightKind::Directional))
        return true;
    // A lamp fades or ends soon. With the default radius of 100, a coloured light or a spot light is taken for one too.
    constexpr float lampRadius = 30;
    const glm::vec3 fading = light.vec3("attenuation");
    const bool isLikeSun = light.is(LightKind::Point) && std::min({color.r, color.g, color.b}) > 0.5F * brightest;
    return light.real("radius") > (isLikeSun ? lampRadius : 100) && fading.y + lampRadius * fading.z < 1 / lampRadius;
}

void collectForRelighting(Document& document, Node& root, Relighting& found, NodeSet& inlined)
{
    visitNodes(root, [&](Node& node) {
        if (outshinesSky(node))
            found.lights.push_back(node.shared_from_this());
        else if (node.is(NodeRole::Shape) && lacksMaterial(node))
            found.unlitShapes.push_back(node.shared_from_this());
        const auto scene =
            node.is(NodeRole::Inline) && !node.isReference() ? document.expansion().inlined(node).content : nullptr;
        if (scene && inlined.insert(&scene->content()).second) {
            Relighting inside;
            collectForRelighting(document, scene->content(), inside, inlined);
            found.inOtherFiles +=
                static_cast<int>(inside.lights.size() + inside.unlitShapes.size()) + inside.inOtherFiles;
        }
        // What is switched off may be an old sky that has been hidden already.
        const bool isOff = node.is(GroupingKind::Switch) && node.name().starts_with("Old_Sky");
        return !node.is(NodeRole::Shape) && !isBakeSwitch(node) && !weatherRecipeOf(node) && !isOff;
    });
}

void switchOff(Document& document, const Path& path)
{
    const Place place = path.place();
    const NodePtr off = Node::make("Switch");
    off->setName("Old_Sky");
    const Path holder = insertNodes(document, {path.parent(), place.field, place.index + 1}, {off}).at(0);
    moveNodes(document, {path}, {holder, off->field("children"), 0});
}

} // namespace

std::string Relighting::summary() const
{
    std::vector<std::string> parts;
    if (!lights.empty())
        parts.push_back(lights.size() == 1 ? trMessage("1 bright light")
                                           : trMessage("%1 bright lights", lights.size()));
    if (!unlitShapes.empty())
        parts.push_back(unlitShapes.size() == 1 ? trMessage("1 unlit shape")
                                                : trMessage("%1 unlit shapes", unlitShapes.size()));
    if (!skyShapes.empty())
        parts.push_back(trMessage("a painted sky"));
    return trMessage("the scene still has its old lighting: %1", joined(parts, ", "));
}

std::string Relighting::remainder() const
{
    return inOtherFiles == 0 ? std::string()
                             : trMessage("some bright lights or unlit shapes are in Inlines (%1 in all); embed those "
                                         "Inlines to relight them too",
                                         inOtherFiles);
}

bool lacksMaterial(const Node& shape)
{
    const Node* geometry = shape.child("geometry");
    const Node* appearance = shape.child("appearance");
    // A prototype's caller may supply what seems to be missing.
    if (shape.kind() != Id("Shape") || shape.isSet("IS") || !geometry || !geometry->is(NodeRole::Geometry))
        return false;
    constexpr std::array<Id, 7> withoutFaces{"IndexedLineSet", "LineSet", "PointSet", "Polyline2D",
                                             "Polypoint2D",    "Arc2D",   "Circle2D"};
    return std::ranges::count(withoutFaces, geometry->kind()) == 0 &&
           (!appearance ||
            (appearance->kind() == Id("Appearance") && !appearance->isReference() && !appearance->isSet("IS") &&
             !appearance->child("material") && appearance->children("shaders").empty()));
}

Relighting relightingOf(Document& document, std::vector<Path> skyShapes)
{
    Relighting found;
    NodeSet inlined;
    collectForRelighting(document, *document.content(), found, inlined);
    for (const Path& sky : skyShapes)
        std::erase(found.unlitShapes, sky.node());
    found.skyShapes = std::move(skyShapes);
    return found;
}

void relight(Document& document, const Relighting& parts)
{
    editAppearances(document, tr("Relight the scene"), [&] {
        for (const NodePtr& light : parts.lights) {
            for (const Id field : {Id("intensity"), Id("ambientIntensity")}) {
                if (light->real(field) > 0)
                    document.setField(light, field,
                                      Value::ofReal(roundedTo(3, dimmedShare * std::min(light->real(field), 1.F))));
            }
        }
        for (const NodePtr& shape : parts.unlitShapes) {
            if (!lacksMaterial(*shape))
                continue;
            if (!shape->child("appearance"))
                setChild(document, shape, "appearance", Node::make("Appearance"));
            const NodePtr material = Node::make("Material");
            material->set("diffuseColor", Value(Value::Reals{1, 1, 1}));
            setChild(document, shape->children("appearance").back(), "material", material);
        }
        for (const Path& sky : parts.skyShapes) {
            if (const Path path = sky.refreshed(); !path.isNull())
                switchOff(document, path);
        }
    });
}

} // namespace patina
