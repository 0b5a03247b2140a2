#include "core/material/material_table.h"

#include <QtGlobal>

#include <algorithm>

namespace patina {

namespace {

std::vector<MaterialKind> makeTable()
{
    using Group = MaterialGroup;
    using Use = TextureSlot::Use;
    using enum ColorSpace;
    constexpr std::string_view colorKey = "pbrMetallicRoughness/baseColorFactor";
    constexpr std::string_view colorMapKey = "pbrMetallicRoughness/baseColorTexture";
    const char* const colorLabel = QT_TRANSLATE_NOOP("patina", "Colour");

    // Rows that several kinds have. The clauses are those of the Shape component: 12.3.4, 12.4.5, 12.4.6 and 12.4.10.
    // clang-format off
    const MaterialParameter diffuse{"diffuseColor", Group::Color, colorKey, "backDiffuseColor"};
    const MaterialParameter specular{"specularColor", Group::Surface, {}, "backSpecularColor"};
    const MaterialParameter shininess{"shininess", Group::Surface, {}, "backShininess"};
    const MaterialParameter ambient{"ambientIntensity", Group::Surface, {}, "backAmbientIntensity"};
    const MaterialParameter emissive{"emissiveColor", Group::Emission, "emissiveFactor", "backEmissiveColor"};
    const MaterialParameter transparency{"transparency", Group::Transparency, {}, "backTransparency"};
    const MaterialParameter normalScale{"normalScale", Group::Maps, "normalTexture/scale"};
    const MaterialParameter occlusionStrength{"occlusionStrength", Group::Maps, "occlusionTexture/strength"};

    const TextureSlot normalMap{"normalTexture", "normalTextureMapping", QT_TRANSLATE_NOOP("patina", "Normal"),
        Use::Normal, {}, Linear, "normalTexture", "normalScale"};
    const TextureSlot emissiveMap{"emissiveTexture", "emissiveTextureMapping", QT_TRANSLATE_NOOP("patina", "Emissive"),
        Use::Multiply, {{"rgb", "emissiveColor"}}, Srgb, "emissiveTexture"};
    const TextureSlot occlusionMap{"occlusionTexture", "occlusionTextureMapping", QT_TRANSLATE_NOOP("patina", "Occlusion"),
        Use::Occlusion, {}, Linear, "occlusionTexture", "occlusionStrength"};

    const MaterialKind phong{{"Material", QT_TRANSLATE_NOOP("patina", "Phong"),
        {diffuse, specular, shininess, ambient, emissive, transparency, normalScale, occlusionStrength},
        {
            {"diffuseTexture", "diffuseTextureMapping", colorLabel, Use::Color, {}, Srgb, colorMapKey},
            normalMap,
            emissiveMap,
            {"specularTexture", "specularTextureMapping", QT_TRANSLATE_NOOP("patina", "Specular"),
                Use::Multiply, {{"rgb", "specularColor"}}, Srgb},
            {"shininessTexture", "shininessTextureMapping", QT_TRANSLATE_NOOP("patina", "Shininess"),
                Use::Multiply, {{"a", "shininess"}}, Linear},
            occlusionMap,
            {"ambientTexture", "ambientTextureMapping", QT_TRANSLATE_NOOP("patina", "Ambient"),
                Use::Multiply, {{"rgb", "ambientIntensity"}}, Srgb},
        }},
        Shading::Phong, Srgb};

    const MaterialKind physical{{"PhysicalMaterial", QT_TRANSLATE_NOOP("patina", "Physical"),
        {
            {"baseColor", Group::Color, colorKey},
            {"metallic", Group::Surface, "pbrMetallicRoughness/metallicFactor"},
            {"roughness", Group::Surface, "pbrMetallicRoughness/roughnessFactor"},
            emissive, transparency, normalScale, occlusionStrength,
        },
        {
            {"baseTexture", "baseTextureMapping", colorLabel, Use::Color, {}, Srgb, colorMapKey},
            {"metallicRoughnessTexture", "metallicRoughnessTextureMapping", QT_TRANSLATE_NOOP("patina", "Metal/rough"),
                Use::Multiply, {{"g", "roughness"}, {"b", "metallic"}}, Linear,
                "pbrMetallicRoughness/metallicRoughnessTexture"},
            normalMap, emissiveMap, occlusionMap,
        }},
        Shading::Physical, Linear};

    const MaterialKind unlit{{"UnlitMaterial", QT_TRANSLATE_NOOP("patina", "Unlit"),
        {{"emissiveColor", Group::Color, colorKey}, transparency, normalScale},
        {{"emissiveTexture", "emissiveTextureMapping", colorLabel, Use::Color, {}, Srgb, colorMapKey}, normalMap}},
        Shading::Unlit, Srgb};

    const MaterialKind twoSided{{"TwoSidedMaterial", "TwoSidedMaterial",
        {diffuse, specular, shininess, ambient, emissive, transparency}, {}},
        Shading::Phong, Srgb};

    const MaterialKind glossy{{"SpecularGlossinessMaterial", QT_TRANSLATE_NOOP("patina", "Specular-glossiness"),
        {
            {"diffuseColor", Group::Color, "extensions/KHR_materials_pbrSpecularGlossiness/diffuseFactor"},
            {"specularColor", Group::Surface, "extensions/KHR_materials_pbrSpecularGlossiness/specularFactor"},
            {"glossiness", Group::Surface, "extensions/KHR_materials_pbrSpecularGlossiness/glossinessFactor"},
            emissive, transparency, normalScale, occlusionStrength,
        },
        {
            {"diffuseTexture", "diffuseTextureMapping", colorLabel, Use::Color, {}, Srgb,
                "extensions/KHR_materials_pbrSpecularGlossiness/diffuseTexture"},
            {"specularGlossinessTexture", "specularGlossinessTextureMapping", QT_TRANSLATE_NOOP("patina", "Specular/gloss"),
                Use::Multiply, {{"rgb", "specularColor"}, {"a", "glossiness"}}, Srgb,
                "extensions/KHR_materials_pbrSpecularGlossiness/specularGlossinessTexture"},
            normalMap, emissiveMap, occlusionMap,
        },
        "specular_glossiness.glsl"},
        Shading::Physical, Linear};
    // clang-format on

    return {phong, physical, unlit, twoSided, glossy};
}

template <typename Range, typename Predicate> auto firstIn(const Range& range, Predicate matches)
{
    const auto found = std::ranges::find_if(range, matches);
    return found == range.end() ? nullptr : &*found;
}

} // namespace

const MaterialParameter& MaterialKind::color() const
{
    Q_ASSERT_X(parameters.front().group == MaterialGroup::Color, "MaterialKind", "the main colour must come first");
    return parameters.front();
}

const TextureSlot* MaterialKind::colorSlot() const
{
    return firstIn(textures, [](const TextureSlot& slot) { return slot.use == TextureSlot::Use::Color; });
}

const MaterialParameter* MaterialPart::parameterOf(Id field) const
{
    return firstIn(parameters, [&](const MaterialParameter& parameter) {
        return parameter.field == field || parameter.backField == field;
    });
}

const TextureSlot* MaterialPart::slotOf(Id field) const
{
    return firstIn(textures, [&](const TextureSlot& slot) { return slot.field == field || slot.mapping == field; });
}

std::optional<Id> MaterialKind::counterpartIn(const MaterialKind& other, Id field) const
{
    // The main colour and its texture are matched by their role, whatever they are called. Other fields are matched by
    // name.
    if (field == color().field)
        return other.color().field;
    if (const TextureSlot* slot = slotOf(field); slot && slot == colorSlot() && other.colorSlot())
        return field == slot->field ? other.colorSlot()->field : other.colorSlot()->mapping;
    const TextureSlot* slot = other.slotOf(field);
    const bool isSame = slot ? slot != other.colorSlot() : other.parameterOf(field) && field != other.color().field;
    return isSame ? std::optional(field) : std::nullopt;
}

std::span<const MaterialKind> materialKinds()
{
    static const std::vector<MaterialKind> table = makeTable();
    return table;
}

std::span<const MaterialKind> choosableMaterialKinds()
{
    return materialKinds().first(3);
}

const MaterialLayer* materialLayerOf(Id type)
{
    return firstIn(materialLayers(), [&](const MaterialLayer& layer) { return layer.type == type; });
}

const MaterialPart* materialPartOf(const NodeType& type)
{
    const MaterialPart* kind = materialKindOf(type);
    return kind ? kind : materialLayerOf(type.id);
}

const MaterialKind* materialKindOf(const NodeType& type)
{
    return firstIn(materialKinds(), [&](const MaterialKind& kind) { return kind.type == type.id; });
}

const TextureSlot* textureSlotOf(const NodeType& type, Id field)
{
    const MaterialPart* part = materialPartOf(type);
    return part ? part->slotOf(field) : nullptr;
}

bool hasLinearColors(const NodeType& type)
{
    const MaterialKind* kind = materialKindOf(type);
    return kind ? kind->colorSpace == ColorSpace::Linear : type.is(NodeRole::MaterialLayer);
}

const TextureSlot& plainTextureSlot()
{
    return *materialKinds().front().colorSlot();
}

} // namespace patina
