#include "core/exchange/shared/classic_material.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/material/surface.h"

namespace patina {
namespace {

using Role = ClassicMaterial::Role;

/// The names are in the order of Role.
constexpr std::array roleNames{QT_TRANSLATE_NOOP("patina", "colour"),    QT_TRANSLATE_NOOP("patina", "opacity"),
                               QT_TRANSLATE_NOOP("patina", "normal"),    QT_TRANSLATE_NOOP("patina", "bump"),
                               QT_TRANSLATE_NOOP("patina", "specular"),  QT_TRANSLATE_NOOP("patina", "gloss"),
                               QT_TRANSLATE_NOOP("patina", "emissive"),  QT_TRANSLATE_NOOP("patina", "ambient"),
                               QT_TRANSLATE_NOOP("patina", "occlusion"), QT_TRANSLATE_NOOP("patina", "roughness"),
                               QT_TRANSLATE_NOOP("patina", "metalness"), QT_TRANSLATE_NOOP("patina", "sheen")};

std::string nameOf(Role role)
{
    return trMessage(roleNames.at(static_cast<std::size_t>(role)));
}

Id slotFor(Role role, const MaterialKind& kind)
{
    switch (role) {
    case Role::Color: return kind.colorSlot()->field;
    case Role::Normal: return "normalTexture";
    case Role::Specular: return "specularTexture";
    case Role::Shininess: return "shininessTexture";
    case Role::Emissive: return kind.shading == Shading::Unlit ? Id() : Id("emissiveTexture");
    case Role::Ambient: return "ambientTexture";
    case Role::Occlusion: return "occlusionTexture";
    case Role::Roughness: return "metallicRoughnessTexture";
    case Role::Sheen: return "sheenColorTexture";
    default: return {};
    }
}

NodePtr phongOf(const ClassicMaterial& source)
{
    NodePtr material = Node::make("Material");
    setUnlessDefault(*material, "diffuseColor", rgbValue(source.diffuse));
    setUnlessDefault(*material, "emissiveColor", rgbValue(source.emissive));
    if (source.ambient)
        setUnlessDefault(*material, "ambientIntensity", fractionsValue({*source.ambient}));
    if (source.exponent > 0) {
        setUnlessDefault(*material, "specularColor", rgbValue(source.specular));
        setUnlessDefault(*material, "shininess", fractionsValue({source.exponent / 128}));
    }
    return material;
}

NodePtr physicalOf(const ClassicMaterial& source)
{
    NodePtr material = Node::make("PhysicalMaterial");
    setUnlessDefault(*material, "baseColor", rgbValue(inLinear(source.diffuse)));
    setUnlessDefault(*material, "emissiveColor", rgbValue(inLinear(source.emissive)));
    setUnlessDefault(*material, "metallic", fractionsValue({source.metallic.value_or(0)}));
    setUnlessDefault(*material, "roughness",
                     fractionsValue({source.roughness.value_or(roughnessOf(source.exponent / 128))}));
    return material;
}

NodePtr unlitOf(const ClassicMaterial& source)
{
    NodePtr material = Node::make("UnlitMaterial");
    setUnlessDefault(*material, "emissiveColor", rgbValue(source.diffuse));
    return material;
}

/// In these formats a map replaces its value, whereas in X3D 4 a map multiplies it.
void neutraliseMappedValues(ClassicMaterial& source)
{
    const auto has = [&](Role role) { return source.maps.contains(role); };
    if (has(Role::Color))
        source.diffuse = glm::dvec3(1);
    if (has(Role::Specular) && source.specular == glm::dvec3(0))
        source.specular = glm::dvec3(1);
    if (has(Role::Emissive) && source.emissive == glm::dvec3(0))
        source.emissive = glm::dvec3(1);
    if ((has(Role::Specular) || has(Role::Shininess)) && source.exponent <= 0)
        source.exponent = has(Role::Shininess) ? 128 : 25.6;
    if (has(Role::Roughness))
        source.roughness = 1;
    if (has(Role::Metallic))
        source.metallic = 1;
    if (has(Role::Sheen))
        source.layerValues.emplace_back(Id("sheenColor"), 1);
}

} // namespace

ImageChannel ClassicMaterials::channelOf(const ClassicMaterial& source, Role role)
{
    const auto map = source.maps.find(role);
    if (map == source.maps.end())
        return {};
    const ImagePtr image = m_images.read(map->second.url);
    if (!image) {
        m_losses.insert(trMessage("the %1 map \"%2\" cannot be read", nameOf(role), map->second.url.substr(0, 100)));
        return {};
    }
    // An opacity map is read from its alpha if it has one. A colour map that is named again for opacity is never read
    // by brightness.
    const auto color = source.maps.find(Role::Color);
    const bool isColorMap = color != source.maps.end() && color->second.url == map->second.url;
    const bool takesAlpha = role == Role::Opacity && (image->isTranslucent || isColorMap);
    return {image, map->second.channel.value_or(takesAlpha ? 3 : ImageChannel::brightness)};
}

void ClassicMaterials::convertHdrMaps(ClassicMaterial& source)
{
    // The colour map, named again for its alpha, must stay the same image.
    const std::string colorUrl = source.maps.contains(Role::Color) ? source.maps[Role::Color].url : "";
    for (auto& [role, map] : source.maps) {
        const bool isColor = role == Role::Color || role == Role::Specular || role == Role::Emissive ||
                             role == Role::Ambient || role == Role::Sheen ||
                             (role == Role::Opacity && map.url == colorUrl);
        map.url = m_hdrMaps.ordinaryUrl(map.url, isColor);
    }
    std::erase_if(source.maps, [](const auto& entry) { return entry.second.url.empty(); });
}

void ClassicMaterials::packMaps(ClassicMaterial& source)
{
    auto& maps = source.maps;
    // The packed map keeps the mapping and the sampler of its first part.
    const auto replace = [&](Role into, Role other, const std::string& url) {
        if (maps.contains(into) && maps.contains(other) && maps[into].mapping != maps[other].mapping)
            m_losses.insert(
                trMessage("the %1 map now uses the same mapping as the %2 map", nameOf(other), nameOf(into)));
        maps.try_emplace(into, maps[other]).first->second.url = url;
    };

    if (const ImageChannel opacity = channelOf(source, Role::Opacity); opacity.image) {
        const ImagePtr color = channelOf(source, Role::Color).image;
        if (color != opacity.image || opacity.channel != 3)
            replace(Role::Color, Role::Opacity, packedImage({{{color, 0}, {color, 1}, {color, 2}, opacity}}));
    }
    maps.erase(Role::Opacity);

    if (!maps.contains(Role::Normal)) {
        if (const ImageChannel bump = channelOf(source, Role::Bump); bump.image)
            replace(Role::Normal, Role::Bump,
                    isNormalMap(*bump.image) ? maps[Role::Bump].url : normalMapOfHeights(bump));
        maps.erase(Role::Bump);
    }

    if (const ImageChannel gloss = channelOf(source, Role::Shininess); gloss.image)
        maps[Role::Shininess].url = packedImage({{{}, {}, {}, gloss}});
    else
        maps.erase(Role::Shininess);

    const ImageChannel roughness = channelOf(source, Role::Roughness);
    const ImageChannel metallic = channelOf(source, Role::Metallic);
    if (roughness.image || metallic.image)
        replace(Role::Roughness, Role::Metallic, packedImage({{{}, roughness, metallic, {}}}));
    else
        maps.erase(Role::Roughness);
    maps.erase(Role::Metallic);
}

void ClassicMaterials::addLayers(const ClassicMaterial& source, Node& material)
{
    Value::Nodes layers;
    for (const MaterialLayer& layer : materialLayers()) {
        const NodePtr node = Node::make(layer.type);
        for (const auto& [id, number] : source.layerValues) {
            if (const Field* field = layer.parameterOf(id) ? node->field(id) : nullptr)
                setUnlessDefault(*node, id,
                                 floatsValue(Value::Reals(field->type.width(),
                                                          std::clamp(number, field->bounds.low, field->bounds.high))));
        }
        // Exporters write every key, so a layer counts only if its strength, which comes first, is set.
        if (node->isSet(layer.parameters.front().field))
            layers.push_back(node);
    }
    if (material.is("PhysicalMaterial")) {
        setUnlessDefault(material, "extensions", Value(std::move(layers)));
        return;
    }
    for (const NodePtr& node : layers) {
        // Every Phong material has an index of refraction, which matters only where light goes through it.
        if (!node->is("IORMaterialExtension") || source.opacity < 1)
            m_losses.insert(
                trMessage("a Phong material cannot have this finish: %1", tr(materialLayerOf(node->kind())->label)));
    }
}

ImportedAppearance ClassicMaterials::appearanceOf(ClassicMaterial source)
{
    convertHdrMaps(source);
    neutraliseMappedValues(source);
    if (source.maps.contains(Role::Ambient) && source.maps.contains(Role::Color) &&
        source.maps[Role::Ambient].url == source.maps[Role::Color].url)
        source.maps.erase(Role::Ambient); // X3D's ambient light is tinted by the colour map already.
    packMaps(source);
    const NodePtr material = source.isUnlit                        ? unlitOf(source)
                             : source.roughness || source.metallic ? physicalOf(source)
                                                                   : phongOf(source);
    material->setName(source.name);
    // Exporters that mix up opacity and transparency write 0 for what is solid.
    source.opacity = source.opacity > 0 ? source.opacity : 1;
    setUnlessDefault(*material, "transparency", fractionsValue({1 - source.opacity}));
    addLayers(source, *material);

    ImportedAppearance appearance(material);
    Value::Nodes owners = material->children("extensions");
    owners.insert(owners.begin(), material);
    for (const auto& [role, map] : source.maps) {
        const Id field = slotFor(role, *materialKindOf(material->type()));
        const auto owner =
            std::ranges::find_if(owners, [&](const NodePtr& node) { return textureSlotOf(node->type(), field); });
        if (owner == owners.end()) {
            m_losses.insert(trMessage("%1 maps are not imported, because a %2 has no slot for them", nameOf(role),
                                      material->type().name));
            continue;
        }
        appearance.addMap(**owner, *textureSlotOf((*owner)->type(), field), m_textures.at(map.url, map.sampler),
                          map.mapping);
        if (role == Role::Normal)
            setUnlessDefault(*material, "normalScale", floatsValue({std::abs(map.strength)}));
    }
    appearance.finishMaps();
    return appearance;
}

ImportedAppearance ClassicMaterials::unlitAppearanceOf(const ClassicMaterial& source)
{
    if (!source.maps.empty())
        m_losses.insert(trMessage("the textures of lines and points are left out"));
    return appearanceOf({.name = source.name, .diffuse = source.diffuse, .opacity = source.opacity, .isUnlit = true});
}

} // namespace patina
