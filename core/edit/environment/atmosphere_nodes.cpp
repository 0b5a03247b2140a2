#include "core/edit/environment/atmosphere_nodes.h"

#include "core/bake/bake_settings.h"
#include "core/base/color.h"
#include "core/document/scene_index.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/key_edits.h"
#include "core/edit/material/shapes.h"
#include "core/edit/structure/structure_edits.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/transforms.h"
#include "core/scene/light_holder.h"

#include <algorithm>

namespace patina {
namespace {

NodePtr firstOf(const Node& content, Id type)
{
    for (const NodePtr& child : content.children("children")) {
        if (NodePtr node = heldLight(*child) ? heldLight(*child) : child; node->is(type))
            return node;
    }
    return nullptr;
}

NodePtr lightNamed(const Node& content, const std::string& name)
{
    const Value::Nodes& children = content.children("children");
    const auto found = std::ranges::find_if(
        children, [&](const NodePtr& node) { return node->is(LightKind::Directional) && node->name() == name; });
    return found == children.end() ? nullptr : *found;
}

/// Copies fields between two nodes of one type. Metadata belongs to the scene, and is not copied.
void copyVisibleFields(Document& document, const Node& from, const NodePtr& to, const std::vector<Id>& skipped = {})
{
    for (const auto& field : from.fields()) {
        const bool isVisible = field->isEditable() && !field->unknown && !field->is("metadata") && !field->is("global");
        if (isVisible && std::ranges::count(skipped, field->id) == 0 &&
            from.value(*field) != document.shownValue(*to, *field))
            document.setField(to, *field, from.stored(*field));
    }
}

void applyEnvironmentLight(Document& document, const Node* wanted)
{
    const std::optional<LightSource> source = wanted ? sourceOf(*wanted) : LightSource::Sky;
    // A light from the sky follows that by itself, and a drag should not bake it twice.
    const Path present = environmentLightOf(document);
    const bool follows = wanted && source == LightSource::Sky && !present.isNull() && present.steps().size() == 2 &&
                         sourceOf(*present.node()) == source && present.node()->flag("on");
    const NodePtr light = follows ? present.node() : setEnvironmentLight(document, source.value_or(LightSource::Sky));
    if (!wanted)
        return;
    document.setField(light, "color", wanted->stored(wanted->requiredField("color")));
    if (!source) {
        copyVisibleFields(document, *wanted, light);
        setChild(document, light, "metadata", nullptr);
        return;
    }
    const double scale =
        follows || wanted->child("specularTexture") ? 1 : withKeyedValues(document, *light).real("intensity");
    document.setField(light, "intensity", Value::ofReal(roundedTo(3, scale * wanted->real("intensity"))));
    if (source != LightSource::Sky)
        document.setField(light, "rotation",
                          wanted->isSet("rotation") ? wanted->value("rotation") : lightRotation(glm::dmat3(1)));
}

/// Adds or updates the preset's light of this name. Returns whether the preset has one.
bool applyNamedLight(Document& document, const NodePtr& wanted, const std::string& name)
{
    if (!wanted)
        return false;
    // Shadows alone are no reason to raise a file's version. An X3DOM page has a shadowIntensity of another meaning.
    std::vector<Id> skipped;
    if (document.scene().version() < x3d40)
        skipped = {"shadows", "shadowIntensity"};
    // Viewers would add the light's own shadows to the baked ones.
    else if (const auto bake = BakeRecipe::of(*document.content());
             bake && (bake->settings.ground || bake->settings.light))
        skipped = {"shadows"};
    if (const NodePtr present = findNamedLight(document, name)) {
        unpinSun(document, present);
        copyVisibleFields(document, *wanted, present, skipped);
        return true;
    }
    for (const Id field : skipped)
        wanted->set(field, {});
    wanted->setName(name);
    wanted->setSource(nullptr);
    insertNodes(document, {Path(document.content()), document.content()->field("children"), 0}, {wanted});
    return true;
}

} // namespace

glm::dmat3 AtmosphereParts::turnOfSky() const
{
    const Path path = background.path();
    return path.isNull() ? glm::dmat3(1) : glm::dmat3(rotationOf(worldMatrixOf(path)));
}

AtmosphereNodes AtmosphereNodes::of(const Node& content)
{
    return {firstOf(content, "X3DBackgroundNode"), firstOf(content, "Fog"), lightNamed(content, "Sun"),
            lightNamed(content, "Skylight"), firstOf(content, "EnvironmentLight")};
}

AtmosphereParts firstParts(Document& document, double reach)
{
    const Path scene(document.content());
    const auto first = [&](NodeRole role, Id type) {
        const Path found = firstOwnNode(scene, role);
        return found.isNull() ? EditTarget(scene, {{"children", type}}) : EditTarget(found);
    };
    return {first(NodeRole::Background, "Background"), first(NodeRole::Fog, "Fog"),
            first(NodeRole::Navigation, "NavigationInfo"), [reach] { return reach; }};
}

NodePtr findNamedLight(const Document& document, const std::string& name)
{
    return lightNamed(*document.content(), name);
}

NodePtr namedLight(Document& document, const std::string& name)
{
    NodePtr light = findNamedLight(document, name);
    if (!light) {
        light = Node::make("DirectionalLight");
        light->setName(name);
        insertNodes(document, {Path(document.content()), document.content()->field("children"), 0}, {light});
    }
    return light;
}

bool takesEnvironmentLight(Document& document)
{
    if (const Path light = environmentLightOf(document); !light.isNull())
        return sourceOf(*light.node()).has_value();
    const auto has = [&](Id type) { return !document.index().nodesOfType(type).empty(); };
    return document.scene().version() >= x3d40 || has("PhysicalMaterial") || has("SpecularGlossinessMaterial");
}

void applyAtmosphereNodes(Document& document, const AtmosphereParts& parts, const AtmosphereNodes& nodes)
{
    const bool hasSkylight = applyNamedLight(document, nodes.skylight, "Skylight");
    const bool hasSun = applyNamedLight(document, nodes.sun, "Sun");
    if ((hasSkylight || hasSun) && parts.navigation.node().flag("headlight"))
        document.setField(parts.navigation.make(document).node(), "headlight", Value::ofBool(false));
    if (nodes.fog)
        copyVisibleFields(document, *nodes.fog, parts.fog.make(document).node());
    if (nodes.background) {
        const NodePtr old = parts.background.make(document).node();
        // The old faces could block the change to the other kind of background.
        for (const Face face : allFaces) {
            if (old->kind() != nodes.background->kind())
                document.setField(old, faceField(*old, face), {});
        }
        copyVisibleFields(document, *nodes.background,
                          changeBackgroundKind(document, parts.background, nodes.background->kind()));
    }
    if (takesEnvironmentLight(document))
        applyEnvironmentLight(document, nodes.light.get());
}

} // namespace patina
