#include "core/exchange/vrml1/inventor_materials.h"

namespace patina {
namespace {

const Value& listOf(const InventorNode* node, std::string_view field)
{
    static const Value none;
    return node ? node->value(field) : none;
}

/// A list that is shorter than the others repeats its last entry.
glm::dvec3 colorAt(const Value& list, std::size_t index, glm::dvec3 otherwise)
{
    const Value::Reals& numbers = list.reals();
    if (numbers.size() < 3)
        return otherwise;
    const std::size_t at = 3 * std::min(index, numbers.size() / 3 - 1);
    return {numbers[at], numbers[at + 1], numbers[at + 2]};
}

double numberAt(const Value& list, std::size_t index, double otherwise)
{
    return list.reals().empty() ? otherwise : list.reals()[std::min(index, list.reals().size() - 1)];
}

double sumOf(glm::dvec3 color)
{
    return color.r + color.g + color.b;
}

NodePtr materialNode(const InventorMaterial& given, bool isSurface)
{
    const bool isLit = given.isLit && isSurface;
    NodePtr material = Node::make(isLit ? Id("Material") : Id("UnlitMaterial"));
    setUnlessDefault(*material, "transparency", fractionsValue({given.transparency}));
    setUnlessDefault(*material, "emissiveColor", rgbValue(isLit ? given.emissive : given.diffuse + given.emissive));
    if (!isLit)
        return material;
    setUnlessDefault(*material, "diffuseColor", rgbValue(given.diffuse));
    setUnlessDefault(*material, "specularColor", rgbValue(given.specular));
    setUnlessDefault(*material, "shininess", fractionsValue({given.shininess}));
    // X3D's ambient colour is a fraction of the diffuse colour.
    if (sumOf(given.diffuse) > 0)
        setUnlessDefault(*material, "ambientIntensity", fractionsValue({sumOf(given.ambient) / sumOf(given.diffuse)}));
    return material;
}

/// Each transform scales and rotates about its centre, and then translates. The latest transform is applied first.
glm::dmat3 matrixOf(const InventorState::TextureChain* chain)
{
    glm::dmat3 matrix(1);
    for (; chain; chain = chain->before) {
        const InventorNode& node = *chain->node;
        const glm::dvec2 center = node.vec3("center", {});
        const glm::dvec2 scale = node.vec3("scaleFactor", glm::dvec3(1));
        const double angle = node.real("rotation", 0);
        const glm::dmat2 linear(glm::dvec2(std::cos(angle), std::sin(angle)) * scale.x,
                                glm::dvec2(-std::sin(angle), std::cos(angle)) * scale.y);
        glm::dmat3 own(linear);
        own[2] = {glm::dvec2(node.vec3("translation", {})) + center - linear * center, 1};
        matrix = own * matrix;
    }
    return matrix;
}

} // namespace

std::size_t InventorMaterial::countIn(const InventorState& state)
{
    std::size_t count =
        std::max({std::size_t{1}, listOf(state.colors, "rgb").size() / 3, listOf(state.colors, "orderedRGBA").size(),
                  listOf(state.material, "shininess").size(), listOf(state.material, "transparency").size()});
    for (const char* field : {"ambientColor", "diffuseColor", "specularColor", "emissiveColor"})
        count = std::max(count, listOf(state.material, field).size() / 3);
    return count;
}

InventorMaterial InventorMaterial::at(const InventorState& state, std::size_t index)
{
    const auto list = [&](std::string_view field) -> const Value& { return listOf(state.material, field); };
    InventorMaterial material{colorAt(list("ambientColor"), index, glm::dvec3(0.2)),
                              colorAt(list("diffuseColor"), index, glm::dvec3(0.8)),
                              colorAt(list("specularColor"), index, {}),
                              colorAt(list("emissiveColor"), index, {}),
                              numberAt(list("shininess"), index, 0.2),
                              numberAt(list("transparency"), index, 0),
                              state.isLit};
    // Three empty lists say that the emissive colours are all there is, with the light already in them.
    const auto isEmpty = [&](std::string_view field) { return list(field) && list(field).size() == 0; };
    if (isEmpty("ambientColor") && isEmpty("diffuseColor") && isEmpty("specularColor")) {
        material.diffuse = material.emissive;
        material.isLit = false;
    }
    if (!material.isLit)
        material.emissive = {};
    material.diffuse = colorAt(listOf(state.colors, "rgb"), index, material.diffuse);
    if (const Value::Integers& packed = listOf(state.colors, "orderedRGBA").integers(); !packed.empty()) {
        const auto rgba = static_cast<std::uint32_t>(packed[std::min(index, packed.size() - 1)]);
        material.diffuse = glm::dvec3(rgba >> 24, rgba >> 16 & 0xFF, rgba >> 8 & 0xFF) / 255.0;
        material.transparency = 1 - (rgba & 0xFF) / 255.0;
    }
    return material;
}

std::array<double, 15> InventorMaterial::key() const
{
    return {ambient.r,  ambient.g,  ambient.b,  diffuse.r,  diffuse.g, diffuse.b,    specular.r,       specular.g,
            specular.b, emissive.r, emissive.g, emissive.b, shininess, transparency, isLit ? 1.0 : 0.0};
}

bool InventorMaterial::differsOnlyInColor(const InventorMaterial& other) const
{
    return specular == other.specular && emissive == other.emissive && shininess == other.shininess &&
           transparency == other.transparency;
}

NodePtr InventorAppearances::textureOf(const InventorNode& node)
{
    const auto [entry, isNew] = m_textures.try_emplace(&node);
    NodePtr& texture = entry->second;
    if (!isNew)
        return texture;
    if (const std::string file = node.word("filename", ""); !file.empty()) {
        texture = Node::make("ImageTexture");
        texture->set("url", Value::ofString(hasScheme(file) ? file : m_images.urlOf(file)));
    } else if (pixelImage(node.value("image"))) {
        texture = Node::make("PixelTexture");
        texture->set("image", node.value("image"));
    } else {
        return nullptr;
    }
    texture->setName(node.name);
    setUnlessDefault(*texture, "repeatS", Value::ofBool(node.word("wrapS", "") != "CLAMP"));
    setUnlessDefault(*texture, "repeatT", Value::ofBool(node.word("wrapT", "") != "CLAMP"));
    return texture;
}

NodePtr InventorAppearances::at(const InventorState& state, std::size_t index, bool isSurface)
{
    const InventorState look{.material = state.material,
                             .colors = state.colors,
                             .texture = isSurface ? state.texture : nullptr,
                             .textureTransforms = state.textureTransforms,
                             .style = isSurface ? nullptr : state.style,
                             .isLit = state.isLit};
    NodePtr& known = m_appearances[{look, index, isSurface}];
    if (known)
        return known;
    ImportedAppearance appearance(materialNode(InventorMaterial::at(look, index), isSurface));
    appearance.material().setName(look.material ? look.material->name : "");
    if (const NodePtr texture = look.texture ? textureOf(*look.texture) : nullptr) {
        appearance.node->set("texture", Value::ofNode(texture));
        appearance.mappings.push_back({0, matrixOf(look.textureTransforms)});
        appearance.finishMaps();
    }
    if (const double width = look.style ? look.style->real("lineWidth", 0) : 0; width > 1) {
        appearance.node->set("lineProperties", Value::ofNode(Node::make("LineProperties")));
        appearance.node->child("lineProperties")->set("linewidthScaleFactor", floatsValue({width}));
    }
    if (const double size = look.style ? look.style->real("pointSize", 0) : 0; size > 1) {
        appearance.node->set("pointProperties", Value::ofNode(Node::make("PointProperties")));
        for (const Id field : {Id("pointSizeScaleFactor"), Id("pointSizeMaxValue")})
            appearance.node->child("pointProperties")->set(field, floatsValue({size}));
    }
    return known = appearance.node;
}

} // namespace patina
