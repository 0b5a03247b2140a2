#include "core/publish/page/x3dom_shapes.h"

#include "core/base/text.h"
#include "core/exchange/shared/imported_values.h"
#include "core/light/radiance_cube.h"
#include "core/material/layers.h"
#include "core/publish/draft/made_nodes.h"
#include "core/scene/x3dom.h"

namespace patina {
namespace {

template <typename Vector> std::string textOf(const Vector& vector)
{
    std::vector<std::string> numbers;
    numbers.reserve(Vector::length());
    for (int i = 0; i < Vector::length(); ++i)
        numbers.push_back(numberText(roundedTo(4, vector[i])));
    return joined(numbers, " ");
}

/// X3DOM makes no mipmaps unless it is asked to, and blurs even the smallest image.
NodePtr textureFor(const Node& given, const TextureStage* stage, bool multiplies)
{
    NodePtr texture = std::make_shared<Node>(given);
    if ((given.is(TextureKind::Image) || given.is(TextureKind::Pixels)) && !given.child("textureProperties")) {
        const bool isSmooth = !stage || stage->texture.sampling.smoothWhenEnlarged;
        const NodePtr properties = Node::make("TextureProperties");
        properties->set("generateMipMaps", Value::ofBool(true));
        properties->set("minificationFilter", Value::ofString("AVG_PIXEL_AVG_MIPMAP"));
        properties->set("magnificationFilter", Value::ofString(isSmooth ? "AVG_PIXEL" : "NEAREST_PIXEL"));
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

void X3domShapes::addShading(Node& made, Node& appearance, const ResolvedAppearance& look,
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
    auto known = std::ranges::find_if(m_shadings, [&](const PageShading& other) { return shading.hasCodeOf(other); });
    if (known == m_shadings.end())
        known = m_shadings.insert(known, shading);
    std::vector<std::string> vectors;
    vectors.reserve(shading.vectors.size());
    for (const glm::vec4 vector : shading.vectors)
        vectors.push_back(textOf(vector));
    setOwn(made, "shading", concat(known - m_shadings.begin()));
    setOwn(made, "vectors", joined(vectors, " "));
    if (look.takes(MaterialLayer::Input::Tangents))
        setOwn(made, "isBrushed", "true");
}

void X3domShapes::rewriteMaterial(Node& appearance, const ResolvedAppearance& look, const Mesh& mesh,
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
        const Node* texture = stage ? textureOf(appearance, *stage) : nullptr;
        // X3DOM would turn a PixelTexture upside down here.
        const NodePtr image = texture && texture->is(TextureKind::Pixels) && !m_draft.isDriven(*texture)
                                  ? recoloredTexture(*texture, *stage->texture.images.front(), std::identity())
                                  : nullptr;
        if (texture)
            setOwnChild(*made, "baseColorTexture", textureFor(image ? *image : *texture, stage, false));
    }
    appearance.set("texture", {});
    appearance.set("material", Value::ofNode(made));
}

void X3domShapes::rewrite(Node& shape)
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
    // X3DOM's Text is a picture of letters, whose holes only a Phong material leaves open.
    const bool isSurface = !geometry->is(MeshKind::Lines) && !geometry->is(MeshKind::Polylines) &&
                           !geometry->is(MeshKind::Points) && !geometry->is(MeshKind::Text);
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
            glowing->set("diffuseColor", rgbValue(glm::vec3(0)));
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
    if (!isBlended(look, mesh))
        return;
    // X3DOM would give a soft edge a hard rim, and let one transparent shape hide another that it draws later.
    setOwn(appearance, alphaClipAttribute, "0");
    const NodePtr depthMode = ownNode("DepthMode");
    setOwn(*depthMode, "readOnly", "true");
    setOwnChild(appearance, "depthMode", depthMode);
}

} // namespace patina
