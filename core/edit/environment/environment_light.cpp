#include "core/edit/environment/environment_light.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/document/scene_index.h"
#include "core/edit/components.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/key_edits.h"
#include "core/edit/material/shapes.h"
#include "core/edit/material/texture_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/decomposition.h"
#include "core/geometry/transforms.h"
#include "core/light/sky.h"
#include "core/light/studios.h"
#include "core/material/layers.h"
#include "core/scene/graph.h"
#include "core/scene/light_holder.h"
#include "core/scene/recipe.h"

namespace patina {

namespace {

// These names are in users' files, so they never change.
constexpr auto sourceKey = "patina:lightSource";
constexpr auto sunKey = "patina:directionInSky";
constexpr std::array<std::string_view, 7> sourceNames{"sky",     "softBoxes", "window",  "lightTent",
                                                      "product", "jewellery", "outdoors"};

Studio studioOf(LightSource source)
{
    return static_cast<Studio>(static_cast<int>(source) - static_cast<int>(LightSource::SoftBoxes));
}

std::optional<Traversal::Found> firstBackgroundUnder(Document& document, const NodePtr& root)
{
    return Traversal(&document.expansion()).findFirst(Path(root), [](const Node& node) {
        return node.is(NodeRole::Background);
    });
}

/// The background that is bound when the scene starts. It may be in a prototype.
std::optional<Traversal::Found> backgroundOf(Document& document)
{
    return firstBackgroundUnder(document, document.content());
}

/// With no background a browser shows black.
Sky skyOf(Document& document)
{
    const auto background = backgroundOf(document);
    return Sky::of(*(background ? background->node : Node::make("Background")), document.expansion());
}

glm::dmat3 turnOfSky(Document& document)
{
    const auto background = backgroundOf(document);
    return background ? rotationOf(background->world) : glm::mat3(1);
}

Id faceTextureField(Face face)
{
    return Id::of(nameOf(face).toStdString() + "Texture");
}

Value urlOf(const Image& image)
{
    return Value::ofString(dataUrlOf(pngOf(image)));
}

NodePtr cubeMapOf(const RadianceCube& cube, float white)
{
    NodePtr cubeMap = Node::make("ComposedCubeMapTexture");
    for (const Face face : allFaces) {
        const NodePtr texture = Node::make("ImageTexture");
        texture->set("url", urlOf(*cube.pictureOf(face, white)));
        cubeMap->set(faceTextureField(face), Value::ofNode(texture));
    }
    return cubeMap;
}

NodePtr makeEnvironmentLight(Document& document, LightSource source)
{
    const bool isSky = source == LightSource::Sky;
    const float white = isSky ? 1 : peakOf(studioOf(source));
    NodePtr light = lightNaming(source);
    light->setName("Environment");
    light->set("intensity", Value::ofReal(white));
    light->set("rotation", lightRotation(isSky ? turnOfSky(document) : glm::dmat3(1)));
    light->set("specularTexture", Value::ofNode(cubeMapOf(
                                      isSky ? SkyBaker().bake(skyOf(document)) : radianceOf(studioOf(source)), white)));
    return light;
}

/// Inserts the light at the top of the scene, after the sky.
void insertLight(Document& document, const NodePtr& light)
{
    const auto background = backgroundOf(document);
    const std::size_t place = background ? background->path.steps().front().index + 1 : 0;
    const NodePtr holder = emptyLightHolder();
    holder->set("children", Value(Value::Nodes{light, holder->children("children").front()}));
    insertNodes(document, {Path(document.content()), document.content()->field("children"), place}, {holder});
    // The draft has the node at level 1, and X_ITE at 3.
    declareComponent(document, "Lighting", 3);
}

/// Replaces only the faces whose pixels differ, so that the file changes as little as possible.
void updateFaces(Document& document, const NodePtr& light, const RadianceCube& cube)
{
    const Node* cubeMap = light->child("specularTexture");
    const auto hasImage = [&](Face face) {
        const Node* texture = cubeMap->child(faceTextureField(face));
        return texture && texture->is(TextureKind::Image) && !texture->isReference();
    };
    if (!cubeMap || !std::ranges::all_of(allFaces, hasImage)) {
        setChild(document, light, "specularTexture", cubeMapOf(cube, 1));
        return;
    }
    for (const Face face : allFaces) {
        const NodePtr texture = cubeMap->children(faceTextureField(face)).back();
        const ImagePtr present = document.expansion().assets().still(*texture);
        if (const ImagePtr wanted = cube.pictureOf(face); !present || present->pixels() != wanted->pixels())
            document.setField(texture, "url", urlOf(*wanted));
    }
}

/// Returns the first background among some children, which is the one that is bound.
NodePtr firstBackgroundIn(Document& document, const Value& children)
{
    const NodePtr holder = Node::make("Group");
    holder->set("children", children);
    const auto found = firstBackgroundUnder(document, holder);
    return found ? found->node : nullptr;
}

class SkyFollower {
public:
    explicit SkyFollower(Document& document) : m_document(&document) {}

    void operator()(const std::vector<FieldEdit>& edits)
    {
        if (std::ranges::none_of(edits, mayAffectSky))
            return;
        NodePtr light;
        Value::Nodes suns;
        for (const NodePtr& child : m_document->content()->children("children")) {
            const NodePtr node = heldLight(*child) ? heldLight(*child) : child;
            if (!node->is(NodeRole::Light))
                continue;
            if (!light && sourceOf(*node) == LightSource::Sky)
                light = node;
            else if (node->is(LightKind::Directional) && isPinnedToSky(*node))
                suns.push_back(node);
        }
        if (!light && suns.empty())
            return;

        const auto background = backgroundOf(*m_document);
        // What an instance draws is a copy, which follows the instance's fields and its prototype's body.
        const auto changesInstance = [&](const FieldEdit& edit) {
            return background && background->node != background->path.node() &&
                   (contains(*background->path.node(), *edit.node) || m_document->expansion().isTemplate(*edit.node));
        };
        const bool isAnother = std::ranges::any_of(
            edits, [&](const FieldEdit& edit) { return replacesBackground(edit) || changesInstance(edit); });
        const auto repaints = [&](const FieldEdit& edit) {
            return background && contains(*background->node, *edit.node);
        };
        const auto turns = [&](const FieldEdit& edit) {
            return background && edit.field->is("rotation") &&
                   std::ranges::count(background->path.steps(), edit.node, &Path::Step::node) > 0;
        };
        if (light && (isAnother || std::ranges::any_of(edits, repaints)))
            updateFaces(*m_document, light, m_baker.bake(skyOf(*m_document), draftSkyOf(*m_document).has_value()));
        if (isAnother || std::ranges::any_of(edits, turns))
            turnWithSky(light, suns);
    }

private:
    /// A quick test, so that most edits cost nothing here.
    static bool mayAffectSky(const FieldEdit& edit)
    {
        return edit.node->is(NodeRole::Background) || edit.node->is(NodeRole::Texture) || edit.field->is("rotation") ||
               edit.field->has(FieldTrait::Children) || edit.field->is("whichChoice") ||
               edit.node->type().isPrototype();
    }

    bool replacesBackground(const FieldEdit& edit) const
    {
        if (edit.field->is("whichChoice"))
            return firstBackgroundIn(*m_document, edit.node->value("children")) != nullptr;
        return edit.field->has(FieldTrait::Children) &&
               firstBackgroundIn(*m_document, edit.before) !=
                   firstBackgroundIn(*m_document, edit.node->value(*edit.field));
    }

    void turnWithSky(const NodePtr& light, const Value::Nodes& suns)
    {
        const glm::dmat3 turn = turnOfSky(*m_document);
        if (light)
            m_document->setField(light, "rotation", lightRotation(turn));
        for (const NodePtr& sun : suns)
            m_document->setField(sun, "direction",
                                 shortValue(turn * -glm::dvec3(sun->child("metadata")->vec3("value")), 4));
    }

    Document* m_document;
    SkyBaker m_baker;
};

/// Removes the Group of a light that was deleted, cut or moved away.
void removeEmptiedHolders(Document& document, const std::vector<FieldEdit>& edits)
{
    for (const FieldEdit& edit : edits) {
        if (edit.node->kind() != Id("Group") || !edit.field->is("children") || edit.before.size() != 2)
            continue;
        const Value::Nodes& left = edit.node->children("children");
        if (left.size() != 1 || !isPlaceholderShape(*left.front()) ||
            !edit.before.nodes().front()->is(LightKind::Environment))
            continue;
        if (const Path holder = Path::find(document.content(), *edit.node); !holder.isNull())
            removeNodes(document, {holder});
    }
}

bool hasNodeOfType(Node& root, Id type)
{
    bool found = false;
    visitNodes(root, [&](const Node& node) {
        found = found || node.is(type);
        return !found;
    });
    return found;
}

/// A light that is off, or whose range ends before any shape, does not count.
bool isLitByOwnLights(Document& document, Node& model)
{
    if (!hasNodeOfType(model, "X3DLightNode"))
        return false;
    const std::vector<Node*> nodes = nodesInScope(model);
    const NodeSet parts(nodes.begin(), nodes.end());
    EvaluatedScene scene(document);
    const Box bounds = scene.bounds();
    return std::ranges::any_of(scene.flat().occurrences, [&](const Occurrence& occurrence) {
        const Node& light = *occurrence.node;
        if (!light.is(NodeRole::Light) || !light.flag("on") || !parts.contains(&light))
            return false;
        const Box shapes = bounds.transformed(glm::inverse(occurrence.world));
        const glm::vec3 at = light.vec3("location");
        return !light.field("radius") ||
               glm::distance(at, glm::clamp(at, shapes.low, shapes.high)) <= light.real("radius");
    });
}

} // namespace

Path environmentLightOf(Document& document)
{
    // The light is usually near the top. Only a scene that has none would be walked to its end.
    return document.index().nodesOfType("EnvironmentLight").empty()
               ? Path()
               : firstOwnNode(Path(document.content()), LightKind::Environment);
}

Path startingSkyOf(Document& document)
{
    const auto background = backgroundOf(document);
    return background ? background->path : Path();
}

bool hasSky(Document& document)
{
    return backgroundOf(document).has_value();
}

Value lightRotation(const glm::dmat3& turn)
{
    return rotationValue(turn * glm::dmat3(-1, 0, 0, 0, 1, 0, 0, 0, -1));
}

NodePtr lightNaming(LightSource source)
{
    NodePtr light = Node::make("EnvironmentLight");
    const std::string name(sourceNames.at(static_cast<std::size_t>(source)));
    light->set("metadata", Value::ofNode(makeMetadata("MetadataString", sourceKey, Value::ofString(name))));
    return light;
}

std::optional<LightSource> sourceOf(const Node& light)
{
    const Node* metadata = light.is(LightKind::Environment) ? metadataNamed(light, sourceKey) : nullptr;
    const auto found = metadata ? std::ranges::find(sourceNames, metadata->string("value")) : sourceNames.end();
    return found == sourceNames.end() ? std::nullopt
                                      : std::optional(static_cast<LightSource>(found - sourceNames.begin()));
}

NodePtr setEnvironmentLight(Document& document, LightSource source)
{
    NodePtr light = makeEnvironmentLight(document, source);
    editAppearances(document, source == LightSource::Sky ? tr("Light from the sky") : tr("Light from a studio"), [&] {
        const Path present = environmentLightOf(document);
        if (!present.isNull() && sourceOf(*present.node())) {
            // Another studio is turned as the last one was, and so still agrees with Sun and Skylight.
            if (source != LightSource::Sky && sourceOf(*present.node()) != LightSource::Sky)
                light->set("rotation", withKeyedValues(document, *present.node()).value("rotation"));
            for (const Id field :
                 {Id("on"), Id("color"), Id("intensity"), Id("rotation"), Id("metadata"), Id("specularTexture")})
                document.setField(present.node(), field, light->stored(light->requiredField(field)));
            light = present.node();
            putLightInHolder(document, light);
            return;
        }
        if (!present.isNull())
            removeNodes(document, {heldLight(*present.parent().node()) ? present.parent() : present});
        insertLight(document, light);
    });
    return light;
}

void bakeLightFromSkyAgain(Document& document)
{
    if (const Path light = environmentLightOf(document); !light.isNull() && sourceOf(*light.node()) == LightSource::Sky)
        updateFaces(document, light.node(), SkyBaker().bake(skyOf(document)));
}

void putLightInHolder(Document& document, const NodePtr& light)
{
    const Path path = Path::find(document.content(), *light);
    if (path.steps().size() != 1)
        return;
    document.edit(tr("Put the light in a group"), [&] {
        const Place place = path.place();
        const NodePtr holder = emptyLightHolder();
        const Path inside = insertNodes(document, {path.parent(), place.field, place.index + 1}, {holder}).at(0);
        moveNodes(document, {path}, {inside, holder->field("children"), 0});
        document.setField(light, "global", {});
    });
}

NodePtr makeFittingLight(Document& document)
{
    // Mean luminances, in linear light.
    constexpr double darkest = 0.02;
    constexpr double wanted = 0.25;
    constexpr double strongest = 4;
    const Sky sky = skyOf(document);
    const double mean = sky.isPlain() ? 0 : luminanceOf(SkyBaker().bake(sky).mean());
    NodePtr light = makeEnvironmentLight(document, mean > darkest ? LightSource::Sky : LightSource::SoftBoxes);
    if (mean > darkest)
        light->set("intensity", Value::ofReal(roundedTo(1, std::clamp(wanted / mean, 1.0, strongest))));
    return light;
}

void addFittingLight(Document& document)
{
    editAppearances(document, tr("Add a light"), [&] { insertLight(document, makeFittingLight(document)); });
}

void pinSunToSky(Document& document, const NodePtr& sun, glm::vec3 towardsSun)
{
    document.setField(sun, "direction", shortValue(turnOfSky(document) * -glm::dvec3(towardsSun), 4));
    if (!sun->child("metadata") || isPinnedToSky(*sun))
        setChild(document, sun, "metadata", makeMetadata("MetadataFloat", sunKey, shortValue(towardsSun, 4)));
}

bool isPinnedToSky(const Node& sun)
{
    return metadataNamed(sun, sunKey) != nullptr;
}

void unpinSun(Document& document, const NodePtr& sun)
{
    if (isPinnedToSky(*sun))
        setChild(document, sun, "metadata", nullptr);
}

void keepLightInStepWithSky(Document& document)
{
    document.addRule(SkyFollower(document));
    document.addRule([&document](const std::vector<FieldEdit>& edits) { removeEmptiedHolders(document, edits); });
}

bool reflectsSurroundings(const Node& material)
{
    constexpr std::array<Id, 3> mirroringLayers{"TransmissionMaterialExtension", "ClearcoatMaterialExtension",
                                                "IridescenceMaterialExtension"};
    const bool isGlass = material.real("transparency") > 0 && material.real("roughness") < 0.7F;
    return material.is("PhysicalMaterial") &&
           (material.real("metallic") >= 0.5F || isGlass ||
            std::ranges::any_of(mirroringLayers, [&](Id type) { return layerIn(material, type); }));
}

bool hasPhysicalMaterials(Node& root)
{
    return hasNodeOfType(root, "PhysicalMaterial") || hasNodeOfType(root, "SpecularGlossinessMaterial");
}

bool addLightForModelIfNeeded(Document& document, Node& model)
{
    if (!hasPhysicalMaterials(model) || !environmentLightOf(document).isNull() || isLitByOwnLights(document, model))
        return false;
    const NodePtr light = makeFittingLight(document);
    // A model is often pure white, which the headlight and the full studio together would bleach.
    constexpr double besideHeadlight = 0.72;
    const Path navigation = firstOwnNode(Path(document.content()), NodeRole::Navigation);
    if (sourceOf(*light) == LightSource::SoftBoxes && (navigation.isNull() || navigation.node()->flag("headlight")))
        light->set("intensity", Value::ofReal(roundedTo(1, besideHeadlight * light->real("intensity"))));
    editAppearances(document, tr("Add a light"), [&] { insertLight(document, light); });
    return true;
}

} // namespace patina
