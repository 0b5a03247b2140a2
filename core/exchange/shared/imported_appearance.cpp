#include "core/exchange/shared/imported_appearance.h"

#include "core/edit/embedded_images.h"

#include <glm/glm.hpp>

namespace patina {

NodePtr textureTransformOf(const glm::dmat3& matrix)
{
    // A TextureTransform translates, rotates and then scales (19775-1, 18.4.10), which makes the rows perpendicular.
    const glm::dmat2 linear(matrix);
    const glm::dmat2 rows = glm::transpose(linear);
    const double area = glm::determinant(linear);
    if (area == 0 || std::abs(glm::dot(rows[0], rows[1])) > 1e-6 * std::abs(area)) {
        NodePtr general = Node::make("TextureTransformMatrix3D");
        general->set("matrix", floatsValue({linear[0].x, linear[0].y, 0, 0, linear[1].x, linear[1].y, 0, 0, 0, 0, 1, 0,
                                            matrix[2].x, matrix[2].y, 0, 1}));
        return general;
    }
    NodePtr transform = Node::make("TextureTransform");
    const glm::dvec2 shift = glm::inverse(linear) * glm::dvec2(matrix[2]);
    const double width = glm::length(rows[0]);
    setUnlessDefault(*transform, "translation", floatsValue({roundedTo(6, shift.x), roundedTo(6, shift.y)}));
    setUnlessDefault(*transform, "rotation", floatsValue({std::atan2(-rows[0].y, rows[0].x)}));
    setUnlessDefault(*transform, "scale", floatsValue({width, area / width}));
    return transform;
}

NodePtr ImportedTextures::at(const std::string& url, const ImportedSampler& sampler)
{
    NodePtr& texture = m_textures[url][sampler];
    if (texture)
        return texture;
    texture = Node::make("ImageTexture");
    texture->set("url", Value::ofString(withOwnHeader(url)));
    setUnlessDefault(*texture, "repeatS", Value::ofBool(sampler.boundaryS != "CLAMP_TO_EDGE"));
    setUnlessDefault(*texture, "repeatT", Value::ofBool(sampler.boundaryT != "CLAMP_TO_EDGE"));
    if (!sampler.boundaryS.starts_with("MIRROR") && !sampler.boundaryT.starts_with("MIRROR") &&
        sampler.enlarging == "DEFAULT" && sampler.reducing == "DEFAULT")
        return texture;
    const NodePtr properties = Node::make("TextureProperties");
    setUnlessDefault(*properties, "boundaryModeS", Value::ofString(std::string(sampler.boundaryS)));
    setUnlessDefault(*properties, "boundaryModeT", Value::ofString(std::string(sampler.boundaryT)));
    setUnlessDefault(*properties, "magnificationFilter", Value::ofString(std::string(sampler.enlarging)));
    setUnlessDefault(*properties, "minificationFilter", Value::ofString(std::string(sampler.reducing)));
    setUnlessDefault(*properties, "generateMipMaps", Value::ofBool(!sampler.reducing.ends_with("PIXEL")));
    texture->set("textureProperties", Value::ofNode(properties));
    return texture;
}

ImportedAppearance::ImportedAppearance(const NodePtr& material) : node(Node::make("Appearance"))
{
    node->set("material", Value::ofNode(material));
}

void ImportedAppearance::addMap(Node& owner, const TextureSlot& slot, const NodePtr& texture, const Mapping& mapping)
{
    if (std::ranges::count(mappings, mapping) == 0)
        mappings.push_back(mapping);
    // Appearance.texture does the work of a Material's colour map, with the first mapping, and older browsers know it.
    if (owner.is("Material") && slot.use == TextureSlot::Use::Color) {
        node->set("texture", Value::ofNode(texture));
        return;
    }
    owner.set(slot.field, Value::ofNode(texture));
    m_uses.push_back(
        {&owner, slot.mapping, static_cast<std::size_t>(std::ranges::find(mappings, mapping) - mappings.begin())});
}

void ImportedAppearance::finishMaps()
{
    Value::Nodes transforms;
    for (const Mapping& mapping : mappings)
        transforms.push_back(textureTransformOf(mapping.transform));
    if (transforms.size() == 1 && !transforms.front()->setFields().empty())
        node->set("textureTransform", Value(transforms));
    if (transforms.size() < 2)
        return;
    for (const Use& use : m_uses)
        use.owner->set(use.field, Value::ofString(mappingName(use.mapping)));
    for (std::size_t i = 0; i < transforms.size(); ++i)
        transforms[i]->set("mapping", Value::ofString(mappingName(i)));
    const NodePtr several = Node::make("MultiTextureTransform");
    several->set("textureTransform", Value(transforms));
    node->set("textureTransform", Value::ofNode(several));
}

} // namespace patina
