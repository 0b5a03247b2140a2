#include "core/exchange/gltf/reader/gltf_materials.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/material/texture_edits.h"
#include "core/exchange/gltf/gltf_conventions.h"

#include <QJsonArray>

namespace patina {

/// A material's JSON. It records which keys have been read, so that the other keys can be reported.
class GltfMaterials::Keys {
public:
    explicit Keys(QJsonValue json) : m_json(std::move(json)) {}

    QJsonValue peek(std::string_view path) const { return valueAt(m_json, path); }
    QJsonValue take(std::string_view path)
    {
        m_taken.emplace(path);
        return peek(path);
    }

    void takeParameters(const MaterialPart& part, Node& node)
    {
        for (const MaterialParameter& parameter : part.parameters) {
            const QJsonValue given = parameter.gltfKey.empty() ? QJsonValue() : take(parameter.gltfKey);
            if (!given.isDouble() && !given.isArray())
                continue;
            const Field& field = node.requiredField(parameter.field);
            glm::dvec3 numbers = numbersOf(given, glm::dvec4(1));
            if (parameter.field == Id("anisotropyRotation"))
                numbers = -numbers; // X_ITE's angles run the other way round.
            if (parameter.field == Id("specularColor") && node.field("specularStrength")) {
                const double strength = std::max({numbers.r, numbers.g, numbers.b, 1.0});
                setUnlessDefault(node, "specularStrength", floatsValue({strength}));
                numbers /= strength;
            }
            // An index of 0 stands for an infinite one (KHR_materials_ior).
            if (parameter.field == Id("indexOfRefraction") && numbers.x == 0)
                numbers.x = 1000;
            numbers = glm::clamp(numbers, field.bounds.low, field.bounds.high);
            if (field.type.isColor())
                setUnlessDefault(node, parameter.field,
                                 rgbValue(hasLinearColors(node.type()) ? numbers : inSrgb(numbers)));
            else if (field.bounds.contains(numbers.x))
                setUnlessDefault(node, parameter.field, floatsValue({numbers.x}));
        }
    }

    void reportRest(ImportLosses& losses) const { reportRest(m_json, {}, losses); }

private:
    void reportRest(const QJsonValue& value, const std::string& path, ImportLosses& losses) const
    {
        if (m_taken.contains(path) || path.ends_with("extras"))
            return;
        const QJsonObject object = value.toObject();
        for (auto entry = object.begin(); entry != object.end(); ++entry)
            reportRest(*entry, concat(path, path.empty() ? "" : "/", entry.key().toStdString()), losses);
        // A factor of 1 does nothing.
        if (!value.isObject() && !path.empty() && !(path.ends_with("/scale") && value == 1))
            losses.insert(trMessage("a material's %1 is not imported", replaced(path, "extensions/", "")));
    }

    QJsonValue m_json;
    std::set<std::string> m_taken;
};

namespace {

constexpr std::string_view baseColorKey = "pbrMetallicRoughness/baseColorFactor";

/// glTF names wrapping and filters by OpenGL's numbers.
std::string_view samplingWord(const QJsonValue& number, std::string_view otherwise)
{
    switch (number.toInt()) {
    case 0x812F: return "CLAMP_TO_EDGE";
    case 0x8370: return "MIRRORED_REPEAT";
    case 0x2600: return "NEAREST_PIXEL";
    case 0x2601: return "AVG_PIXEL";
    case 0x2700: return "NEAREST_PIXEL_NEAREST_MIPMAP";
    case 0x2701: return "AVG_PIXEL_NEAREST_MIPMAP";
    case 0x2702: return "NEAREST_PIXEL_AVG_MIPMAP";
    case 0x2703: return "AVG_PIXEL_AVG_MIPMAP";
    default: return otherwise;
    }
}

} // namespace

const GltfMaterial& GltfMaterials::at(int index, Use use)
{
    if (const auto known = m_materials.find({index, use}); known != m_materials.end())
        return known->second;
    Keys keys(m_file.json()["materials"][index]);
    if (index >= 0 && !m_file.json()["materials"][index].isObject())
        m_model.losses.insert(trMessage("there is no material %1, so the default material is used", index));
    return m_materials.emplace(std::pair(index, use), convert(keys, use)).first->second;
}

GltfMaterial GltfMaterials::convert(Keys& keys, Use use)
{
    const bool isUnlit = keys.take("extensions/KHR_materials_unlit").isObject();
    const bool isGlossy = !isUnlit && keys.peek("extensions/KHR_materials_pbrSpecularGlossiness").isObject();
    const NodePtr node = Node::make(isUnlit || use == Use::UnlitLines ? Id("UnlitMaterial")
                                    : isGlossy                        ? Id("SpecularGlossinessMaterial")
                                                                      : Id("PhysicalMaterial"));
    const MaterialKind& kind = *materialKindOf(node->type());
    node->setName(keys.take("name").toString().toStdString());
    keys.takeParameters(kind, *node);
    GltfMaterial material{ImportedAppearance(node)};
    material.color =
        numbersOf(keys.take(isGlossy ? "extensions/KHR_materials_pbrSpecularGlossiness/diffuseFactor" : baseColorKey),
                  glm::dvec4(1));
    if (use == Use::UnlitLines && !isUnlit) {
        // Lines and points without normals show the sum of the base and emissive colours (glTF 2.0, 3.9.7).
        material.color += glm::dvec4(glm::dvec3(numbersOf(keys.take("emissiveFactor"), glm::dvec4(0))), 0);
        setUnlessDefault(*node, "emissiveColor", rgbValue(inSrgb(material.color)));
    }
    setUnlessDefault(*node, "transparency", fractionsValue({1 - material.color.a}));
    material.isSolid = !keys.take("doubleSided").toBool();
    const QString alphaMode = keys.take("alphaMode").toString();
    Node& appearance = *material.appearance.node;
    appearance.set("alphaMode", Value::ofString(alphaMode == "MASK"    ? "MASK"
                                                : alphaMode == "BLEND" ? "BLEND"
                                                                       : "OPAQUE"));
    setUnlessDefault(appearance, "alphaCutoff", fractionsValue({keys.take("alphaCutoff").toDouble(0.5)}));

    if (use != Use::Faces) {
        if (keys.peek(kind.colorSlot()->gltfKey).isObject())
            m_model.losses.insert(
                trMessage("X3D's lines and points have no texture coordinates, so their textures are left out"));
        return material;
    }
    addMaps(keys, kind, *node, material);
    Value::Nodes layers;
    for (const MaterialLayer& layer : isUnlit || isGlossy ? std::span<const MaterialLayer>() : materialLayers()) {
        const NodePtr made = Node::make(layer.type);
        keys.takeParameters(layer, *made);
        addMaps(keys, layer, *made, material);
        if (made->setFields().empty())
            continue;
        layers.push_back(made);
        material.usesTangents = material.usesTangents || layer.input == MaterialLayer::Input::Tangents;
    }
    material.appearance.finishMaps();

    if (isGlossy) {
        Expansion expansion;
        expansion.assets().setScenePath(m_model.path);
        appearance.set("material", Value::ofNode(convertedMaterial(*node, "PhysicalMaterial", &expansion)));
        m_model.sideFiles << expansion.assets().files();
    } else if (!layers.empty()) {
        node->set("extensions", Value(std::move(layers)));
    }
    // With these two extensions, the core values are only a fallback for viewers that lack the extension.
    if (isGlossy)
        keys.take("pbrMetallicRoughness");
    if (!isUnlit)
        keys.reportRest(m_model.losses);
    return material;
}

void GltfMaterials::addMaps(Keys& keys, const MaterialPart& part, Node& node, GltfMaterial& material)
{
    for (const TextureSlot& slot : part.textures) {
        const bool isIgnored = node.is("UnlitMaterial") && slot.use != TextureSlot::Use::Color;
        if (slot.gltfKey.empty() || isIgnored || !keys.peek(slot.gltfKey).isObject())
            continue;
        const auto take = [&](std::string_view key) { return keys.take(concat(slot.gltfKey, '/', key)); };
        const QJsonValue transform = take("extensions/KHR_texture_transform");
        const int set = transform["texCoord"].toInt(take("texCoord").toInt());
        const NodePtr texture = textureOf(take("index").toInt(-1), slot);
        if (!texture)
            continue;
        material.appearance.addMap(node, slot, texture, {static_cast<std::size_t>(set), textureMatrixOf(transform)});
        material.usesTangents =
            material.usesTangents || slot.use == TextureSlot::Use::Normal || slot.use == TextureSlot::Use::LayerNormal;
    }
}

NodePtr GltfMaterials::textureOf(int index, const TextureSlot& slot)
{
    const bool isReversed = slot.field == Id("anisotropyTexture");
    const auto [entry, isNew] = m_texturesByIndex.try_emplace({index, isReversed});
    if (!isNew)
        return entry->second;
    const QJsonValue texture = m_file.json()["textures"][index];
    const int image = texture["source"].toInt(texture["extensions"]["EXT_texture_webp"]["source"].toInt(-1));
    if (image < 0) {
        m_model.losses.insert(
            texture["extensions"]["KHR_texture_basisu"].isObject()
                ? trMessage("KTX2 images cannot be decoded, so textures that have no other image are left out")
                : trMessage("a texture is left out, because it has no image of a known format"));
        return nullptr;
    }
    try {
        std::string url = urlOf(image);
        if (const ImagePtr angles = isReversed ? m_images.read(url) : nullptr)
            url = dataUrlOf(reversedAnisotropyPng(*angles));
        const QJsonValue sampler = m_file.json()["samplers"][texture["sampler"].toInt(-1)];
        entry->second = m_textures.at(
            url, {samplingWord(sampler["wrapS"], "REPEAT"), samplingWord(sampler["wrapT"], "REPEAT"),
                  samplingWord(sampler["magFilter"], "DEFAULT"), samplingWord(sampler["minFilter"], "DEFAULT")});
        if (const QString name = m_file.json()["images"][image]["name"].toString(); !name.isEmpty())
            entry->second->set("description", Value::ofString(plainText(name.toStdString())));
    } catch (const GltfPartError& fault) {
        m_model.losses.insert(trMessage("an image is left out: %1", fault.what()));
    }
    return entry->second;
}

std::string GltfMaterials::urlOf(int image)
{
    const QJsonValue json = m_file.json()["images"][image];
    std::string uri = json["uri"].toString().toStdString();
    if (uri.empty())
        return dataUrlOf(m_file.view(json["bufferView"].toInt(-1)).toByteArray());
    if (uri.starts_with("data:") || isRemote(uri, {}))
        return uri;
    return m_images.urlOf(uri);
}

} // namespace patina
