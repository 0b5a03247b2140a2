#include "core/publish/page/x3dom_dialect.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/evaluate/scene_lighting.h"
#include "core/exchange/shared/imported_values.h"
#include "core/geometry/transforms.h"
#include "core/light/sky.h"
#include "core/material/layers.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/page/dds.h"
#include "core/publish/page/shader_code.h"
#include "core/scene/graph.h"
#include "core/scene/light_holder.h"
#include "core/scene/prototypes.h"
#include "core/scene/x3dom.h"
#include "core/x3d/shared/scene_builder.h"

namespace patina {
namespace {

/// Sets a field that the standard does not have.
void setOwn(Node& node, std::string_view field, std::string text)
{
    node.set(SceneBuilder::fieldOrUnknown(node, field, {}), Value::ofString(std::move(text)));
}

void setOwnChild(Node& node, std::string_view field, const NodePtr& child)
{
    node.set(SceneBuilder::fieldOrUnknown(node, field, {BaseType::Node}), Value::ofNode(child));
}

template <typename Vector> std::string textOf(const Vector& vector)
{
    std::vector<std::string> numbers;
    numbers.reserve(Vector::length());
    for (int i = 0; i < Vector::length(); ++i)
        numbers.push_back(numberText(roundedTo(4, vector[i])));
    return joined(numbers, " ");
}

NodePtr ownNode(std::string_view type)
{
    return std::make_shared<Node>(unknownType(type));
}

/// X3DOM draws either a gradient or six opaque faces, which it mirrors from front to back. It does not turn them.
Node backgroundFor(Draft& draft, const Node& given, const glm::mat3& toSky)
{
    const Sky sky = Sky::of(given, draft.expansion());
    Node made = *Node::make("Background");
    int side = 0;
    for (const ImagePtr& face : sky.faces)
        side = std::max(side, face ? face->size.height() : 0);
    if (side == 0 && toSky[1].y > 0.9999F) {
        for (const Id field : {Id("skyAngle"), Id("groundAngle"), Id("transparency")})
            made.set(field, given.value(field));
        for (const Id field : {Id("skyColor"), Id("groundColor")})
            made.set(field, mappedColors(given.value(field), draft.tone));
    } else {
        const bool showsGradient =
            std::ranges::any_of(sky.faces, [](const ImagePtr& face) { return !face || face->isTranslucent; });
        side = std::clamp(side, showsGradient ? 256 : 32, 2048);
        const auto seen = [&](glm::vec3 direction) {
            return glm::vec4(
                draft.tone.apply(sky.colorTowards(toSky * (glm::normalize(direction) * glm::vec3(1, 1, -1)))), 1);
        };
        for (const Face face : allFaces)
            made.set(faceField(made, face), urlOfPixels(paintFace(face, side, FaceUse::CubeMap, seen)));
    }
    return made;
}

/// X3DOM makes no mipmaps unless it is asked to.
NodePtr textureFor(const Node& given, const TextureStage* stage, bool multiplies)
{
    NodePtr texture = std::make_shared<Node>(given);
    if (given.is(TextureKind::Image) && !given.child("textureProperties")) {
        const NodePtr properties = Node::make("TextureProperties");
        properties->set("generateMipMaps", Value::ofBool(true));
        properties->set("minificationFilter", Value::ofString("AVG_PIXEL_AVG_MIPMAP"));
        properties->set("magnificationFilter", Value::ofString("AVG_PIXEL"));
        properties->set("boundaryModeS", Value::ofString(given.flag("repeatS") ? "REPEAT" : "CLAMP_TO_EDGE"));
        properties->set("boundaryModeT", Value::ofString(given.flag("repeatT") ? "REPEAT" : "CLAMP_TO_EDGE"));
        texture->set("textureProperties", Value::ofNode(properties));
    }
    setOwn(*texture, "scale", "false");
    // X3DOM multiplies a colour only by an image that it takes for a grey one.
    const bool hasAlpha = stage && stage->texture.isTranslucent();
    setOwn(*texture, "origChannelCount", std::to_string((multiplies ? 1 : 3) + (hasAlpha ? 1 : 0)));
    return texture;
}

/// An IndexedFaceSet has only one set of coordinates in X3DOM, so a second that the maps need travels in its colours.
/// Returns the mappings that name the second set.
std::set<std::string> keepTwoCoordinateSets(const Draft& draft, Node& shape, const ResolvedAppearance& look)
{
    const Node* several = shape.child("geometry")->child("texCoord");
    if (!several || !several->is("MultiTextureCoordinate"))
        return {};
    const Value::Nodes sets = several->children("texCoord");
    const bool isStill = !draft.changes(shape.child("geometry"));
    Node& geometry = isStill ? draft.ownChild(shape, "geometry") : *shape.child("geometry");
    geometry.set("texCoord", sets.empty() ? Value() : Value::ofNode(sets.front()));
    const bool hasRoom = isStill && look.shading == Shading::Physical && geometry.is("IndexedFaceSet") &&
                         !geometry.child("color") && !geometry.isSet("texCoordIndex");
    std::set<std::string> mappings;
    Value::Reals colors;
    for (const NodePtr& set : hasRoom ? sets : Value::Nodes()) {
        if (!set->is("TextureCoordinate") || set->value("point") == sets.front()->value("point") ||
            std::ranges::count(look.stages, set->string("mapping"), &TextureStage::mapping) == 0)
            continue;
        const Value::Reals& points = set->reals("point");
        for (std::size_t i = 0; mappings.empty() && i + 1 < points.size(); i += 2)
            colors.insert(colors.end(), {points[i], points[i + 1], 0});
        mappings.insert(set->string("mapping"));
    }
    if (!mappings.empty()) {
        const NodePtr color = Node::make("Color");
        color->set("color", Value(std::move(colors)));
        geometry.set("color", Value::ofNode(color));
        geometry.set("colorIndex", {});
        geometry.set("colorPerVertex", {});
        setOwn(geometry, "coordinatesInColors", "true");
    }
    return mappings;
}

/// The node that gives a stage its images. It is null for one that X3DOM's PhysicalMaterial cannot take.
const Node* textureOf(const Node& appearance, const TextureStage& stage)
{
    if (stage.texture.isCube())
        return nullptr;
    if (stage.slot == &plainTextureSlot())
        return appearance.child("texture");
    return partHolding(*appearance.child("material"), *stage.slot).child(stage.slot->field);
}

} // namespace

X3domDialect::X3domDialect(Draft& draft) : m_draft(draft)
{
    NodeMap<glm::mat3> turns;
    draft.asEvaluated([&](EvaluatedScene& scene) {
        const FlatScene& flat = scene.flat();
        for (const Occurrence* background : scene.bindings().bindables("X3DBackgroundNode"))
            turns[background->node.get()] = glm::transpose(rotationOf(background->world));
        const bool hasMirror = std::ranges::any_of(flat.items, [](const DrawItem& item) {
            const ResolvedAppearance& look = item.appearance->get();
            return look.shading == Shading::Physical &&
                   (look.front.real("roughness") < 0.3F || look.stageFor(TextureSlot::Use::Multiply));
        });
        for (const auto& [index, cached] : flat.environments) {
            const Occurrence& light = flat.occurrences[index];
            const std::shared_ptr<Environment>& environment = cached->get();
            const Occurrence* background = scene.bindings().bound("X3DBackgroundNode");
            const std::vector<ImagePtr>& faces = environment->source().faces;
            m_needsSharpLight = m_needsSharpLight || (hasMirror && !faces.empty() && faces.front()->size.height() > 32);
            if (m_environment)
                draft.losses.insert(
                    trMessage("X3DOM has only one environment light, so the first one lights every shape"));
            else if (!environment->source().generated)
                m_environment = {environment->exact(), colorOfEnvironment(light),
                                 turnOfEnvironment(light, environment->source())};
            else if (background)
                m_environment = {std::make_shared<FilteredEnvironment>(
                                     filtered(SkyBaker().bake(Sky::of(*background->node, draft.expansion())))),
                                 colorOfEnvironment(light), rotationOf(background->world)};
        }
    });
    for (const NodePtr& background : draft.nodes(NodeRole::Background))
        m_backgrounds.push_back(
            backgroundFor(draft, *background, turns.try_emplace(background.get(), 1.F).first->second));
    if (m_environment) {
        m_lightFromAbove =
            luminanceOf(m_environment->environment->diffuse.towards(glm::vec3(0, 1, 0) * m_environment->toWorld) *
                        m_environment->color);
        m_peak = 1e-3F;
        m_environment->environment->levels.front().forEachTexel([&](glm::vec3, float, glm::vec3 radiance) {
            const glm::vec3 light = radiance * m_environment->color;
            m_peak = std::max({m_peak, light.r, light.g, light.b});
        });
    }
}

/// The level of the specular cube that the roughest surface reads. Its side is 4.
int X3domDialect::roughestLevel(bool isCoarse) const
{
    return m_needsSharpLight && !isCoarse ? 4 : 3;
}

NodePtr X3domDialect::environmentLight(bool isCoarse) const
{
    if (!m_environment)
        return nullptr;
    const EnvironmentSampler sampler(*m_environment);
    const PlacedEnvironment& placed = sampler.placed();
    const auto urlOf = [&](int side, const std::function<glm::vec3(glm::vec3, int)>& radiance) {
        const QByteArray dds = ddsCubeOf(side, [&](glm::vec3 direction, int level) {
            return glm::pow(glm::max(radiance(direction, level), 0.F) / m_peak, glm::vec3(1 / 2.2F));
        });
        return "data:image/vnd-ms.dds;base64," + dds.toBase64().toStdString();
    };
    NodePtr light = ownNode("PhysicalEnvironmentLight");
    setOwn(*light, "diffuse", urlOf(8, [&](glm::vec3 normal, int) {
        return placed.environment->diffuse.towards(normal * placed.toWorld) * placed.color;
    }));
    setOwn(*light, "specular", urlOf(4 << roughestLevel(isCoarse), [&](glm::vec3 direction, int level) {
        const float share = std::min(static_cast<float>(level) / static_cast<float>(roughestLevel(isCoarse)), 1.F);
        return sampler.blurredTowards(direction, 1 - std::sqrt(1 - share));
    }));
    return light;
}

void X3domDialect::addShading(Node& made, Node& appearance, const ResolvedAppearance& look,
                              const std::set<std::string>& secondMappings)
{
    const Node& given = *appearance.child("material");
    setOwn(made, "metallicFactor", numberText(roundedTo(4, given.real("metallic"))));
    setOwn(made, "roughnessFactor", numberText(roundedTo(4, given.real("roughness"))));
    setOwn(made, "emissiveFactor", textOf(given.vec3("emissiveColor")));
    // A transform that is animated stays with X3DOM, which applies it to all maps.
    const bool isStill = !m_draft.changes(appearance.child("textureTransform"));
    std::vector<PageShading::Map> maps;
    for (const TextureStage& stage : look.stages) {
        const Node* texture = textureOf(appearance, stage);
        if (!texture)
            continue;
        setOwnChild(made, concat("map", maps.size()), textureFor(*texture, &stage, false));
        maps.push_back({&stage, secondMappings.contains(stage.mapping), !texture->is(TextureKind::Pixels),
                        isStill ? stage.transform : glm::mat4(1)});
    }
    if (isStill)
        appearance.set("textureTransform", {});

    const PageShading shading(look, maps);
    auto known = std::ranges::find(m_shadings, shading.code);
    if (known == m_shadings.end())
        known = m_shadings.insert(known, shading.code);
    std::vector<std::string> vectors;
    for (const glm::vec4 vector : shading.vectors)
        vectors.push_back(textOf(vector));
    setOwn(made, "shading", concat(known - m_shadings.begin()));
    setOwn(made, "vectors", joined(vectors, " "));
    if (look.takes(MaterialLayer::Input::Tangents))
        setOwn(made, "isBrushed", "true");
}

void X3domDialect::rewriteMaterial(Node& appearance, const ResolvedAppearance& look, const Mesh& mesh,
                                   const std::set<std::string>& secondMappings)
{
    const bool isPhysical = look.shading == Shading::Physical;
    const NodePtr made = ownNode("PhysicalMaterial");
    made->setName(appearance.child("material")->name());
    // A mesh's colours replace the material's, but X3DOM multiplies the two.
    const glm::vec4 color(mesh.colors.empty() ? glm::vec3(look.front.color) : glm::vec3(1),
                          mesh.colorsHaveAlpha ? 1 : look.front.color.a);
    setOwn(*made, "baseColorFactor", textOf(isPhysical ? color : glm::vec4(m_draft.tone.apply(color), color.a)));
    const bool isMask = look.alpha == ResolvedAppearance::Alpha::Mask;
    setOwn(*made, "alphaMode", isMask ? "MASK" : isBlended(look, mesh) ? "BLEND" : "OPAQUE");
    setOwn(*made, "alphaCutoff", numberText(isMask ? roundedTo(4, look.alphaCutoff) : 0));
    if (isPhysical) {
        addShading(*made, appearance, look, secondMappings);
    } else {
        setOwn(*made, "unlit", "true");
        const TextureStage* stage = look.stageFor(TextureSlot::Use::Color);
        if (const Node* texture = stage ? textureOf(appearance, *stage) : nullptr)
            setOwnChild(*made, "baseColorTexture", textureFor(*texture, stage, false));
    }
    appearance.set("texture", {});
    appearance.set("material", Value::ofNode(made));
}

void X3domDialect::rewriteShape(Node& shape)
{
    const ResolvedAppearance look = m_draft.lookOf(shape);
    const std::set<std::string> secondMappings = keepTwoCoordinateSets(m_draft, shape, look);
    Node* geometry = shape.child("geometry");
    Mesh mesh;
    if (const Node* colors = geometry->child("color"); colors && secondMappings.empty()) {
        mesh.colors.resize(1);
        mesh.colorsHaveAlpha = colors->is("ColorRGBA");
    }
    if (geometry->is(MeshKind::Sphere) || geometry->is(MeshKind::Cone) || geometry->is(MeshKind::Cylinder))
        setOwn(*geometry, "subdivision", geometry->is(MeshKind::Sphere) ? "64 96" : "64");
    if (!shape.child("appearance") || !m_rewritten.insert(shape.child("appearance")).second)
        return;

    Node& appearance = *shape.child("appearance");
    const bool isSurface =
        !geometry->is(MeshKind::Lines) && !geometry->is(MeshKind::Polylines) && !geometry->is(MeshKind::Points);
    Node* material = appearance.child("material");
    if (look.kind && look.shading != Shading::Phong && isSurface) {
        rewriteMaterial(appearance, look, mesh, secondMappings);
    } else {
        const TextureStage* stage = look.stageFor(TextureSlot::Use::Color);
        const Node* texture = stage && stage->slot != &plainTextureSlot() ? material->child(stage->slot->field)
                                                                          : appearance.child("texture");
        if (texture)
            appearance.set("texture", Value::ofNode(textureFor(*texture, stage, material || !mesh.colors.empty())));
        if (look.kind && look.shading != Shading::Phong) {
            const NodePtr glowing = Node::make("Material");
            glowing->set("emissiveColor", rgbValue(look.shading == Shading::Unlit ? glm::vec3(look.front.color)
                                                                                  : srgbOf(look.front.color)));
            appearance.set("material", Value::ofNode(glowing));
        } else if (material && material->is("Material") && material->child("diffuseTexture")) {
            appearance.set("material", Value::ofNode(std::make_shared<Node>(*material)));
            appearance.child("material")->set("diffuseTexture", {});
        }
    }
    setOwn(appearance, "sortType",
           isBlended(look, mesh)       ? "transparent"
           : m_draft.changes(material) ? "auto"
                                       : "opaque");
    // X3DOM would give a soft edge a hard rim.
    if (isBlended(look, mesh))
        setOwn(appearance, alphaClipAttribute, "0");
}

/// X3DOM darkens the finished picture by a light's shadowIntensity, and has no field `shadows`.
void X3domDialect::rewriteShadows(Node& light) const
{
    const float own = light.real("intensity") * luminanceOf(light.vec3("color")) * (m_environment ? 0.2F : 0.7F);
    const float share = own / std::max(own + m_lightFromAbove + 0.2F * light.real("ambientIntensity"), 1e-3F);
    // A shadow shows in the screen's levels, and one that is black looks like a hole.
    const float depth = std::min(m_environment ? 1 - std::pow(1 - share, 1 / 2.2F) : share, 0.7F);
    const bool casts = light.flag("shadows");
    light.set("shadowIntensity",
              casts ? fractionsValue({roundedTo(2, depth * light.real("shadowIntensity"))}) : Value());
    light.set("shadows", {});
    if (casts) {
        setOwn(light, "shadowMapSize", "2048");
        setOwn(light, "shadowFilterSize", "4");
        setOwn(light, "shadowCascades", "3");
        m_draft.losses.insert(trMessage(
            "X3DOM makes shadows by rules of its own, so they are softer; bake the light to keep them as they are"));
    }
}

void X3domDialect::dropMissingImages(Node& content) const
{
    replaceNodes(content, [&](const NodePtr& node) {
        const bool isMissing = node->is(TextureKind::Image) && node->strings("url").empty() && !m_draft.isDriven(*node);
        return isMissing ? Value::Nodes() : Value::Nodes{node};
    });
}

QJsonObject X3domDialect::settings(bool isCoarse) const
{
    return {{"lightPeak", m_peak}, {"roughestLevel", roughestLevel(isCoarse)}};
}

void X3domDialect::rewrite(Node& content, bool isCoarse)
{
    m_rewritten.clear();
    m_shadings.clear();
    auto background = m_backgrounds.begin();
    for (const NodePtr& node : ownedNodesIn(content)) {
        if (node->is(NodeRole::Shape))
            rewriteShape(*node);
        else if (node->is(NodeRole::Background) && !node->isReference())
            replaceInPlace(*node, *background++);
        else if (node->is(NodeRole::Fog))
            node->set("color", rgbValue(m_draft.tone.apply(node->vec3("color"))));
        else if (heldLight(*node) || node->is(LightKind::Environment))
            replaceInPlace(*node, *Node::make("Group"));
        else if (node->is(NodeRole::Light))
            rewriteShadows(*node);
        if (node->is("PhysicalMaterial")) {
            for (const auto& [standard, own] : {std::pair("metallic", "metallicFactor"),
                                                {"roughness", "roughnessFactor"},
                                                {"emissiveColor", "emissiveFactor"}})
                rerouteField(content, *node, standard, own);
        }
    }
    Value::Nodes children = content.children("children");
    const NodePtr environment = *children.insert(children.begin(), ownNode("Environment"));
    setOwn(*environment, "gammaCorrectionDefault", "none");
    setOwn(*environment, "shadowExcludeTransparentObjects", "true");
    // With no light at all, X3DOM would show the materials unlit. Its environment light must come after all others.
    const NodePtr dark = children.emplace_back(Node::make("DirectionalLight"));
    dark->set("intensity", Value::ofReal(0));
    if (const NodePtr light = environmentLight(isCoarse))
        children.push_back(light);
    for (const std::string& code : m_shadings)
        setOwn(*children.emplace_back(ownNode("Shading")), "code", code);
    content.set("children", Value(std::move(children)));
}

} // namespace patina
