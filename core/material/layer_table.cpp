#include "core/material/material_table.h"

#include <QtGlobal>

namespace patina {

namespace {

/// The channels, colour spaces and keys are those of Khronos's KHR_materials specifications.
std::vector<MaterialLayer> makeLayerTable()
{
    using Input = MaterialLayer::Input;
    using Use = TextureSlot::Use;
    using enum ColorSpace;
    using MaterialGroup::Layer;
    std::vector<MaterialLayer> table;

    // clang-format off
    table.push_back({{"ClearcoatMaterialExtension", QT_TRANSLATE_NOOP("patina", "Clear coat"),
        {
            {"clearcoat", Layer, "extensions/KHR_materials_clearcoat/clearcoatFactor"},
            {"clearcoatRoughness", Layer, "extensions/KHR_materials_clearcoat/clearcoatRoughnessFactor"},
        },
        {
            {"clearcoatTexture", "clearcoatTextureMapping", QT_TRANSLATE_NOOP("patina", "Coat"),
                Use::Multiply, {{"r", "clearcoat"}}, Linear,
                "extensions/KHR_materials_clearcoat/clearcoatTexture"},
            {"clearcoatRoughnessTexture", "clearcoatRoughnessTextureMapping", QT_TRANSLATE_NOOP("patina", "Coat roughness"),
                Use::Multiply, {{"g", "clearcoatRoughness"}}, Linear,
                "extensions/KHR_materials_clearcoat/clearcoatRoughnessTexture"},
            {"clearcoatNormalTexture", "clearcoatNormalTextureMapping", QT_TRANSLATE_NOOP("patina", "Coat normal"),
                Use::LayerNormal, {}, Linear,
                "extensions/KHR_materials_clearcoat/clearcoatNormalTexture"},
        },
        "clearcoat.glsl"},
        QT_TRANSLATE_NOOP("patina", "A glossy varnish on top, as on a car."),
        "Candy_red", {{"clearcoat", {1}}, {"clearcoatRoughness", {0.03}}}});

    table.push_back({{"SheenMaterialExtension", QT_TRANSLATE_NOOP("patina", "Sheen"),
        {
            {"sheenColor", Layer, "extensions/KHR_materials_sheen/sheenColorFactor"},
            {"sheenRoughness", Layer, "extensions/KHR_materials_sheen/sheenRoughnessFactor"},
        },
        {
            {"sheenColorTexture", "sheenColorTextureMapping", QT_TRANSLATE_NOOP("patina", "Sheen colour"),
                Use::Multiply, {{"rgb", "sheenColor"}}, Srgb,
                "extensions/KHR_materials_sheen/sheenColorTexture"},
            {"sheenRoughnessTexture", "sheenRoughnessTextureMapping", QT_TRANSLATE_NOOP("patina", "Sheen roughness"),
                Use::Multiply, {{"a", "sheenRoughness"}}, Linear,
                "extensions/KHR_materials_sheen/sheenRoughnessTexture"},
        },
        "sheen.glsl"},
        QT_TRANSLATE_NOOP("patina", "The soft glow at the edges of velvet and other cloth."),
        "Blue_velvet", {{"sheenColor", {0.6, 0.6, 0.6}}, {"sheenRoughness", {0.5}}}});

    table.push_back({{"TransmissionMaterialExtension", QT_TRANSLATE_NOOP("patina", "Glass"),
        {
            {"transmission", Layer, "extensions/KHR_materials_transmission/transmissionFactor"},
        },
        {
            {"transmissionTexture", "transmissionTextureMapping", QT_TRANSLATE_NOOP("patina", "See-through"),
                Use::Multiply, {{"r", "transmission"}}, Linear,
                "extensions/KHR_materials_transmission/transmissionTexture"},
        },
        "transmission.glsl"},
        QT_TRANSLATE_NOOP("patina", "The surface is see-through but still reflects. Roughness makes it frosted."),
        "Window_glass", {{"transmission", {1}}},
        {{"metallic", {0}}, {"roughness", {0.1}}, {"transparency", {0}}}, Input::Backdrop});

    table.push_back({{"VolumeMaterialExtension", QT_TRANSLATE_NOOP("patina", "Solid glass"),
        {
            {"thickness", Layer, "extensions/KHR_materials_volume/thicknessFactor"},
            {"attenuationColor", Layer, "extensions/KHR_materials_volume/attenuationColor"},
            {"attenuationDistance", Layer, "extensions/KHR_materials_volume/attenuationDistance"},
        },
        {
            {"thicknessTexture", "thicknessTextureMapping", QT_TRANSLATE_NOOP("patina", "Thickness"),
                Use::Multiply, {{"g", "thickness"}}, Linear,
                "extensions/KHR_materials_volume/thicknessTexture"},
        },
        "volume.glsl"},
        QT_TRANSLATE_NOOP("patina", "Glass with a thickness, which bends light and tints it with depth."),
        "Bottle_glass", {{"thickness", {1}}, {"attenuationColor", {0.6, 0.9, 0.8}}, {"attenuationDistance", {1}}},
        {}, Input::Scale, "TransmissionMaterialExtension"});

    table.push_back({{"DispersionMaterialExtension", QT_TRANSLATE_NOOP("patina", "Prism colours"),
        {
            {"dispersion", Layer, "extensions/KHR_materials_dispersion/dispersion"},
        },
        {},
        "dispersion.glsl"},
        QT_TRANSLATE_NOOP("patina", "Solid glass splits light into colours, as a gem does."),
        "Prism", {{"dispersion", {8}}}, {}, Input::None, "VolumeMaterialExtension"});

    table.push_back({{"DiffuseTransmissionMaterialExtension", QT_TRANSLATE_NOOP("patina", "Translucency"),
        {
            {"diffuseTransmission", Layer, "extensions/KHR_materials_diffuse_transmission/diffuseTransmissionFactor"},
            {"diffuseTransmissionColor", Layer, "extensions/KHR_materials_diffuse_transmission/diffuseTransmissionColorFactor"},
        },
        {
            {"diffuseTransmissionTexture", "diffuseTransmissionTextureMapping", QT_TRANSLATE_NOOP("patina", "Translucency"),
                Use::Multiply, {{"a", "diffuseTransmission"}}, Linear,
                "extensions/KHR_materials_diffuse_transmission/diffuseTransmissionTexture"},
            {"diffuseTransmissionColorTexture", "diffuseTransmissionColorTextureMapping", QT_TRANSLATE_NOOP("patina", "Translucent colour"),
                Use::Multiply, {{"rgb", "diffuseTransmissionColor"}}, Srgb,
                "extensions/KHR_materials_diffuse_transmission/diffuseTransmissionColorTexture"},
        },
        "diffuse_transmission.glsl"},
        QT_TRANSLATE_NOOP("patina", "Light from behind glows through, as through paper or a leaf."),
        "Fresh_leaf", {{"diffuseTransmission", {0.5}}}, {{"metallic", {0}}}});

    table.push_back({{"IridescenceMaterialExtension", QT_TRANSLATE_NOOP("patina", "Iridescence"),
        {
            {"iridescence", Layer, "extensions/KHR_materials_iridescence/iridescenceFactor"},
            {"iridescenceThicknessMaximum", Layer, "extensions/KHR_materials_iridescence/iridescenceThicknessMaximum"},
            {"iridescenceThicknessMinimum", Layer, "extensions/KHR_materials_iridescence/iridescenceThicknessMinimum"},
            {"iridescenceIndexOfRefraction", Layer, "extensions/KHR_materials_iridescence/iridescenceIor"},
        },
        {
            {"iridescenceTexture", "iridescenceTextureMapping", QT_TRANSLATE_NOOP("patina", "Iridescence"),
                Use::Multiply, {{"r", "iridescence"}}, Linear,
                "extensions/KHR_materials_iridescence/iridescenceTexture"},
            {"iridescenceThicknessTexture", "iridescenceThicknessTextureMapping", QT_TRANSLATE_NOOP("patina", "Film thickness"),
                Use::Texel, {}, Linear,
                "extensions/KHR_materials_iridescence/iridescenceThicknessTexture", {}, "vec4(1.0)"},
        },
        "iridescence.glsl"},
        QT_TRANSLATE_NOOP("patina", "A thin film whose colours shift with the angle, as on a bubble."),
        "Beetle_shell", {{"iridescence", {1}}, {"iridescenceIndexOfRefraction", {1.8}}}});

    table.push_back({{"AnisotropyMaterialExtension", QT_TRANSLATE_NOOP("patina", "Brushing"),
        {
            {"anisotropyStrength", Layer, "extensions/KHR_materials_anisotropy/anisotropyStrength"},
            {"anisotropyRotation", Layer, "extensions/KHR_materials_anisotropy/anisotropyRotation"},
        },
        {
            {"anisotropyTexture", "anisotropyTextureMapping", QT_TRANSLATE_NOOP("patina", "Brushing"),
                Use::Texel, {}, Linear,
                "extensions/KHR_materials_anisotropy/anisotropyTexture", {}, "vec4(1.0, 0.5, 1.0, 1.0)"},
        },
        "anisotropy.glsl"},
        QT_TRANSLATE_NOOP("patina", "Fine grooves that stretch reflections one way."),
        "Brushed_steel", {{"anisotropyStrength", {0.8}}}, {{"roughness", {0.35}}}, Input::Tangents});

    table.push_back({{"SpecularMaterialExtension", QT_TRANSLATE_NOOP("patina", "Reflection"),
        {
            {"specular", Layer, "extensions/KHR_materials_specular/specularFactor"},
            {"specularColor", Layer, "extensions/KHR_materials_specular/specularColorFactor"},
            {"specularStrength", Layer, {}},
        },
        {
            {"specularTexture", "specularTextureMapping", QT_TRANSLATE_NOOP("patina", "Reflection"),
                Use::Multiply, {{"a", "specular"}}, Linear,
                "extensions/KHR_materials_specular/specularTexture"},
            {"specularColorTexture", "specularColorTextureMapping", QT_TRANSLATE_NOOP("patina", "Reflection tint"),
                Use::Multiply, {{"rgb", "specularColor"}}, Srgb,
                "extensions/KHR_materials_specular/specularColorTexture"},
        },
        "specular.glsl"},
        QT_TRANSLATE_NOOP("patina", "How strongly a non-metal reflects, and in what colour."),
        "Coated_lens", {{"specularStrength", {3}}}, {{"metallic", {0}}, {"roughness", {0.5}}}});

    table.push_back({{"IORMaterialExtension", QT_TRANSLATE_NOOP("patina", "Refraction"),
        {
            {"indexOfRefraction", Layer, "extensions/KHR_materials_ior/ior"},
        },
        {},
        "ior.glsl"},
        QT_TRANSLATE_NOOP("patina", "How much a non-metal bends and reflects light."),
        "Obsidian", {{"indexOfRefraction", {2}}}, {{"metallic", {0}}}});

    table.push_back({{"EmissiveStrengthMaterialExtension", QT_TRANSLATE_NOOP("patina", "Bright glow"),
        {
            {"emissiveStrength", Layer, "extensions/KHR_materials_emissive_strength/emissiveStrength"},
        },
        {},
        "emissive_strength.glsl"},
        QT_TRANSLATE_NOOP("patina", "Multiplies the emissive colour and its map."),
        "Neon_orange", {{"emissiveStrength", {3}}}});
    // clang-format on

    return table;
}

} // namespace

std::span<const MaterialLayer> materialLayers()
{
    static const std::vector<MaterialLayer> table = makeLayerTable();
    return table;
}

} // namespace patina
