#include "core/edit/bake/baked_nodes.h"

#include "core/bake/baked_geometry.h"
#include "core/edit/material/mapping_edits.h"
#include "core/edit/material/texture_edits.h"
#include "core/scene/x3dom.h"
#include "core/x3d/shared/scene_builder.h"

namespace patina {

namespace {

/// The image is embedded. A file beside the scene could not be replaced by the next bake, because another saved scene
/// may use it.
NodePtr atlasAppearance(const Scene& scene, const QByteArray& png, bool isBlended)
{
    const NodePtr texture = Node::make("ImageTexture");
    texture->set("url", Value::ofString(dataUrlOf(png)));
    texture->set("repeatS", Value::ofBool(false));
    texture->set("repeatT", Value::ofBool(false));
    NodePtr appearance = Node::make("Appearance");
    appearance->set("texture", Value::ofNode(texture));
    // X3DOM would give a soft shadow a hard rim.
    if (isBlended && scene.isX3domPage())
        appearance->set(SceneBuilder::fieldOrUnknown(*appearance, alphaClipAttribute, {}), Value::ofString("0"));
    return appearance;
}

/// Mipmaps would blend the charts with each other, and show their seams from afar. Baked shading is smooth enough to do
/// without them.
void turnOffMipmaps(const Scene& scene, Node& texture)
{
    const NodePtr properties = Node::make("TextureProperties");
    if (scene.version() < properties->type().since)
        return;
    for (const Id field : {Id("boundaryModeS"), Id("boundaryModeT")})
        properties->set(field, Value::ofString("CLAMP_TO_EDGE"));
    for (const Id field : {Id("magnificationFilter"), Id("minificationFilter")})
        properties->set(field, Value::ofString("AVG_PIXEL"));
    texture.set("textureProperties", Value::ofNode(properties));
}

/// The Appearance's colour texture and its transform, with no material, so that no light changes it.
NodePtr unlitAppearanceOf(const Node& appearance)
{
    const Node& material = *appearance.child("material");
    const TextureSlot* slot = materialKindOf(material.type())->colorSlot();
    const bool isInMaterial = slot && material.child(slot->field);
    const std::string mapping = isInMaterial ? material.string(slot->mapping) : "";
    NodePtr made = Node::make("Appearance");
    made->set("texture",
              Value::ofNode((isInMaterial ? material.children(slot->field) : appearance.children("texture")).back()));
    const Value::Nodes transforms = listIn(appearance, "textureTransform");
    const auto transform = std::ranges::find_if(
        transforms, [&](const NodePtr& each) { return mapping.empty() || each->string("mapping") == mapping; });
    if (transform == transforms.end())
        return made;
    // A texture in this field has no mapping name, so its transform must have none either.
    NodePtr used = *transform;
    if (!used->string("mapping").empty())
        (used = bakedCopyOf(*used))->set("mapping", {});
    made->set("textureTransform", Value::ofNode(used));
    return made;
}

} // namespace

NodePtr bakedCopyOf(const Node& node)
{
    NodePtr copy = unnamedCopy(node);
    copy->setSource(nullptr);
    for (const Id own : {Id("metadata"), Id("id")}) {
        if (copy->isSet(own))
            copy->set(own, {});
    }
    return copy;
}

bool hasOwnCoordinates(const Node& geometry)
{
    return listIn(geometry, "texCoord").size() > 1;
}

NodePtr appearanceWithOcclusion(const Node& appearance, NodePtr atlas, bool hasOwnCoordinates)
{
    const NodePtr material = bakedCopyOf(*appearance.child("material"));
    // The material's own map is in the atlas, at its own strength.
    if (material->child("occlusionTexture"))
        material->set("occlusionStrength", {});
    material->set("occlusionTexture", Value::ofNode(std::move(atlas)));
    material->set("occlusionTextureMapping", hasOwnCoordinates ? Value::ofString(std::string(bakeMapping)) : Value());
    NodePtr copy = bakedCopyOf(appearance);
    copy->set("material", Value::ofNode(material));
    Value::Nodes transforms = listIn(appearance, "textureTransform");
    copy->set("textureTransform", {});
    if (hasOwnCoordinates) {
        // The first transform is for the textures with no mapping name, and each name needs one of its own.
        if (transforms.empty())
            transforms.push_back(Node::make("TextureTransform"));
        transforms.emplace_back(Node::make("TextureTransform"))
            ->set("mapping", material->value("occlusionTextureMapping"));
        const NodePtr several = Node::make("MultiTextureTransform");
        several->set("textureTransform", Value(std::move(transforms)));
        copy->set("textureTransform", Value::ofNode(several));
    }
    return copy;
}

BakedNodes::BakedNodes(const Scene& scene, const Bake& bake) : m_version(scene.version())
{
    for (std::size_t kind = 0; kind < constructionCount; ++kind) {
        const auto construction = static_cast<Construction>(kind);
        if (bake.atlases.at(kind).isEmpty())
            continue;
        m_atlases.at(kind) = atlasAppearance(scene, bake.atlases.at(kind), hasOverlay(construction));
        turnOffMipmaps(scene, *m_atlases.at(kind)->child("texture"));
    }
    if (!bake.groundQuad)
        return;
    // A visitor must be able to walk through the shadow.
    m_ground = Node::make("Collision");
    m_ground->set("enabled", Value::ofBool(false));
    m_ground->set("children",
                  Value::ofNode(shadowShape(atlasAppearance(scene, bake.groundImage, true), bake.groundQuad)));
}

NodePtr BakedNodes::shadowShape(NodePtr appearance, NodePtr geometry) const
{
    NodePtr shape = Node::make("Shape");
    if (m_version >= x3d40)
        shape->set("castShadow", Value::ofBool(false));
    shape->set("appearance", Value::ofNode(std::move(appearance)));
    shape->set("geometry", Value::ofNode(std::move(geometry)));
    return shape;
}

NodePtr BakedNodes::appearanceFor(const Node& shape, const BakedShape& baked)
{
    const NodePtr& atlas = m_atlases.at(static_cast<std::size_t>(baked.construction));
    if (baked.construction == Construction::LightMap)
        return atlas;
    const Node& original = *shape.child("appearance");
    const bool hasOwn = hasOwnCoordinates(*baked.surface);
    NodePtr& made = m_appearances[{&original, baked.construction, hasOwn}];
    if (!made)
        made = baked.construction == Construction::LightOverlay
                   ? unlitAppearanceOf(original)
                   : appearanceWithOcclusion(original, atlas->children("texture").front(), hasOwn);
    return made;
}

NodePtr BakedNodes::copyOf(const NodePtr& shape, const BakedShape& baked, const Field& place)
{
    NodePtr surface = shape;
    if (baked.surface) {
        surface = bakedCopyOf(*shape);
        surface->set("appearance", Value::ofNode(appearanceFor(*shape, baked)));
        surface->set("geometry", Value::ofNode(baked.surface));
    }
    if (!baked.overlay)
        return surface;
    NodePtr group = Node::make("Group");
    if (!place.accepts(group->type()))
        group = Node::make("Transform");
    const NodePtr overlay = shadowShape(m_atlases.at(static_cast<std::size_t>(baked.construction)), baked.overlay);
    group->set("children", Value(Value::Nodes{surface, overlay}));
    return group;
}

} // namespace patina
