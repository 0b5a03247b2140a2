#include "core/exchange/assimp/assimp_materials.h"

#include "core/assets/url_resolver.h"
#include "core/base/text.h"
#include "core/edit/material/texture_edits.h"
#include "core/material/material_table.h"

#include <assimp/GltfMaterial.h>

#include <QBuffer>
#include <QDir>
#include <QImage>

#include <glm/glm.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <span>

namespace patina {
namespace {

template <typename T>
T propertyOf(const aiMaterial& material, const char* key, unsigned type, unsigned index, T otherwise)
{
    material.Get(key, type, index, otherwise);
    return otherwise;
}

Value shareValue(float share)
{
    return floatsValue({roundedTo(6, std::clamp(share, 0.F, 1.F))});
}

/// What Assimp has read for a key of a glTF material; nothing for a key that it does not pass on.
std::optional<aiColor3D> gltfValueOf(const aiMaterial& source, std::string_view key)
{
    const auto number = [&](const char* name, unsigned type, unsigned index) -> std::optional<aiColor3D> {
        float value = 0;
        return source.Get(name, type, index, value) == aiReturn_SUCCESS ? std::optional(aiColor3D(value))
                                                                        : std::nullopt;
    };
    const auto color = [&](const char* name, unsigned type, unsigned index) -> std::optional<aiColor3D> {
        aiColor3D value;
        return source.Get(name, type, index, value) == aiReturn_SUCCESS ? std::optional(value) : std::nullopt;
    };
    switch (hashOf(key)) {
    case hashOf("pbrMetallicRoughness/baseColorFactor"): {
        const aiColor4D base = propertyOf(source, AI_MATKEY_BASE_COLOR, aiColor4D(1));
        return aiColor3D(base.r, base.g, base.b);
    }
    case hashOf("pbrMetallicRoughness/metallicFactor"):
        return aiColor3D(propertyOf(source, AI_MATKEY_METALLIC_FACTOR, 1.F));
    case hashOf("pbrMetallicRoughness/roughnessFactor"):
        return aiColor3D(propertyOf(source, AI_MATKEY_ROUGHNESS_FACTOR, 1.F));
    case hashOf("emissiveFactor"): return propertyOf(source, AI_MATKEY_COLOR_EMISSIVE, aiColor3D());
    case hashOf("normalTexture/scale"):
        return aiColor3D(propertyOf(source, AI_MATKEY_GLTF_TEXTURE_SCALE(aiTextureType_NORMALS, 0), 1.F));
    case hashOf("occlusionTexture/strength"): {
        // Assimp 5.2 stores the strength under another key than its header names.
        const float strength = propertyOf(source, "$tex.file.strength", aiTextureType_LIGHTMAP, 0, 1.F);
        return aiColor3D(propertyOf(source, AI_MATKEY_GLTF_TEXTURE_STRENGTH(aiTextureType_LIGHTMAP, 0), strength));
    }
    case hashOf("extensions/KHR_materials_clearcoat/clearcoatFactor"): return number(AI_MATKEY_CLEARCOAT_FACTOR);
    case hashOf("extensions/KHR_materials_clearcoat/clearcoatRoughnessFactor"):
        return number(AI_MATKEY_CLEARCOAT_ROUGHNESS_FACTOR);
    case hashOf("extensions/KHR_materials_sheen/sheenColorFactor"): return color(AI_MATKEY_SHEEN_COLOR_FACTOR);
    case hashOf("extensions/KHR_materials_sheen/sheenRoughnessFactor"): return number(AI_MATKEY_SHEEN_ROUGHNESS_FACTOR);
    case hashOf("extensions/KHR_materials_transmission/transmissionFactor"):
        return number(AI_MATKEY_TRANSMISSION_FACTOR);
    case hashOf("extensions/KHR_materials_volume/thicknessFactor"): return number(AI_MATKEY_VOLUME_THICKNESS_FACTOR);
    case hashOf("extensions/KHR_materials_volume/attenuationDistance"):
        return number(AI_MATKEY_VOLUME_ATTENUATION_DISTANCE);
    case hashOf("extensions/KHR_materials_volume/attenuationColor"): return color(AI_MATKEY_VOLUME_ATTENUATION_COLOR);
    case hashOf("extensions/KHR_materials_ior/ior"): return number(AI_MATKEY_REFRACTI);
    case hashOf("extensions/KHR_materials_emissive_strength/emissiveStrength"):
        return number(AI_MATKEY_EMISSIVE_INTENSITY);
    default: return std::nullopt;
    }
}

/// Assimp files the like textures of other formats under the same types.
MapPlace mapPlaceOf(std::string_view gltfKey)
{
    switch (hashOf(gltfKey)) {
    case hashOf("pbrMetallicRoughness/baseColorTexture"): return {aiTextureType_DIFFUSE};
    case hashOf("pbrMetallicRoughness/metallicRoughnessTexture"): return {aiTextureType_UNKNOWN};
    case hashOf("normalTexture"): return {aiTextureType_NORMALS};
    case hashOf("occlusionTexture"): return {aiTextureType_LIGHTMAP};
    case hashOf("emissiveTexture"): return {aiTextureType_EMISSIVE};
    case hashOf("extensions/KHR_materials_clearcoat/clearcoatTexture"): return {AI_MATKEY_CLEARCOAT_TEXTURE};
    case hashOf("extensions/KHR_materials_clearcoat/clearcoatRoughnessTexture"):
        return {AI_MATKEY_CLEARCOAT_ROUGHNESS_TEXTURE};
    case hashOf("extensions/KHR_materials_clearcoat/clearcoatNormalTexture"):
        return {AI_MATKEY_CLEARCOAT_NORMAL_TEXTURE};
    case hashOf("extensions/KHR_materials_sheen/sheenColorTexture"): return {AI_MATKEY_SHEEN_COLOR_TEXTURE};
    case hashOf("extensions/KHR_materials_sheen/sheenRoughnessTexture"): return {AI_MATKEY_SHEEN_ROUGHNESS_TEXTURE};
    case hashOf("extensions/KHR_materials_transmission/transmissionTexture"): return {AI_MATKEY_TRANSMISSION_TEXTURE};
    case hashOf("extensions/KHR_materials_volume/thicknessTexture"): return {AI_MATKEY_VOLUME_THICKNESS_TEXTURE};
    default: return {aiTextureType_NONE};
    }
}

/// glTF's colours are linear.
Value parameterValue(const aiColor3D& given, const Field& field, ColorSpace space)
{
    if (!field.type.isColor())
        return floatsValue({roundedTo(6, std::clamp<double>(given.r, field.bounds.low, field.bounds.high))});
    return colorValue(space == ColorSpace::Linear ? given
                                                  : aiColor3D(toSrgb(given.r), toSrgb(given.g), toSrgb(given.b)));
}

void takeParameters(const aiMaterial& source, const MaterialPart& part, Node& node, ColorSpace space)
{
    for (const MaterialParameter& parameter : part.parameters) {
        // An attenuation distance is infinite by default.
        if (const auto given = gltfValueOf(source, parameter.gltfKey); given && std::isfinite(given->r))
            setUnlessDefault(node, parameter.field, parameterValue(*given, node.requiredField(parameter.field), space));
    }
}

Value::Nodes layersOf(const aiMaterial& source)
{
    Value::Nodes layers;
    for (const MaterialLayer& layer : materialLayers()) {
        const NodePtr node = Node::make(layer.type);
        takeParameters(source, layer, *node, ColorSpace::Linear);
        if (!node->setFields().empty())
            layers.push_back(node);
    }
    return layers;
}

/// From X3D's texture coordinates to the image's.
glm::dmat3 mapTransformOf(const aiMaterial& material, MapPlace place, bool isGltf)
{
    const aiUVTransform given = propertyOf(material, AI_MATKEY_UVTRANSFORM(place.type, place.index), aiUVTransform());
    const double angle = isGltf ? -given.mRotation : given.mRotation;
    const double sine = std::sin(angle);
    const double cosine = std::cos(angle);
    const glm::dvec2 scale(given.mScaling.x, given.mScaling.y);
    const glm::dmat2 linear(cosine * scale.x, sine * scale.x, -sine * scale.y, cosine * scale.y);
    glm::dvec2 shift(given.mTranslation.x, given.mTranslation.y);
    if (isGltf) {
        // Assimp recasts KHR_texture_transform's offset in a way that only holds for an even scale. This takes that
        // back, and then allows for glTF's coordinates running downwards.
        const glm::dvec2 offset(shift.x - scale.x / 2 * (1 + sine - cosine),
                                scale.y / 2 * (sine + cosine - 1) + 1 - scale.y - shift.y);
        shift = {offset.x + sine * scale.y, 1 - cosine * scale.y - offset.y};
    } else {
        // It turns about the middle of the image.
        shift += 0.5 - glm::dmat2(cosine, sine, -sine, cosine) * glm::dvec2(0.5);
    }
    return {glm::dvec3(linear[0], 0), glm::dvec3(linear[1], 0), glm::dvec3(shift, 1)};
}

NodePtr textureTransformOf(const glm::dmat3& matrix)
{
    // A TextureTransform shifts, turns and then scales (19775-1, 18.4.10), which makes the rows perpendicular.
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

const char* boundaryModeOf(int mode)
{
    return mode == aiTextureMapMode_Wrap     ? "REPEAT"
           : mode == aiTextureMapMode_Mirror ? "MIRRORED_REPEAT"
                                             : "CLAMP_TO_EDGE";
}

/// glTF names its filters by OpenGL's numbers.
const char* filterOf(int number)
{
    switch (number) {
    case 0x2600: return "NEAREST_PIXEL";
    case 0x2601: return "AVG_PIXEL";
    case 0x2700: return "NEAREST_PIXEL_NEAREST_MIPMAP";
    case 0x2701: return "AVG_PIXEL_NEAREST_MIPMAP";
    case 0x2702: return "NEAREST_PIXEL_AVG_MIPMAP";
    case 0x2703: return "AVG_PIXEL_AVG_MIPMAP";
    default: return "DEFAULT";
    }
}

} // namespace

ImportedMaterials::ImportedMaterials(const aiScene& model, const QString& path, ImportLosses& losses)
    : m_model(model), m_folder(QFileInfo(path).absolutePath()),
      m_isGltf(std::ranges::any_of(std::span(model.mMaterials, model.mNumMaterials),
                                   [](const aiMaterial* material) {
                                       return propertyOf(*material, AI_MATKEY_GLTF_ALPHAMODE, aiString()).length > 0;
                                   })),
      m_losses(losses)
{
}

const ImportedMaterial& ImportedMaterials::at(const aiMesh& mesh)
{
    const bool isSurface = mesh.mNumFaces > 0 && mesh.mFaces[0].mNumIndices > 2;
    const auto [entry, isNew] = m_materials.try_emplace({mesh.mMaterialIndex, isSurface});
    ImportedMaterial& imported = entry->second;
    if (!isNew)
        return imported;
    const aiMaterial none;
    const aiMaterial& source =
        mesh.mMaterialIndex < m_model.mNumMaterials ? *m_model.mMaterials[mesh.mMaterialIndex] : none;
    imported.appearance = Node::make("Appearance");
    imported.isGltf = m_isGltf;
    const NodePtr material = m_isGltf && isSurface ? gltfMaterial(source, imported) : phongMaterial(source, isSurface);
    material->setName(textOf(source.GetName()));
    imported.appearance->set("material", Value::ofNode(material));
    if (isSurface)
        addMaps(source, *material, imported);
    return imported;
}

NodePtr ImportedMaterials::gltfMaterial(const aiMaterial& source, ImportedMaterial& imported)
{
    const bool isUnlit = propertyOf(source, AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_Unlit;
    NodePtr material = Node::make(isUnlit ? Id("UnlitMaterial") : Id("PhysicalMaterial"));
    const aiColor4D base = propertyOf(source, AI_MATKEY_BASE_COLOR, aiColor4D(1));
    setUnlessDefault(*material, "transparency", shareValue(1 - base.a));
    const MaterialKind& kind = *materialKindOf(material->type());
    takeParameters(source, kind, *material, kind.colorSpace);
    if (Value::Nodes layers = isUnlit ? Value::Nodes() : layersOf(source); !layers.empty())
        material->set("extensions", Value(std::move(layers)));

    imported.appearance->set("alphaMode",
                             Value::ofString(textOf(propertyOf(source, AI_MATKEY_GLTF_ALPHAMODE, aiString("OPAQUE")))));
    setUnlessDefault(*imported.appearance, "alphaCutoff",
                     shareValue(propertyOf(source, AI_MATKEY_GLTF_ALPHACUTOFF, 0.5F)));
    imported.isSolid = propertyOf(source, AI_MATKEY_TWOSIDED, 0) == 0;
    if (propertyOf(source, AI_MATKEY_GLOSSINESS_FACTOR, -1.F) >= 0)
        m_losses.insert("specular-glossiness is not carried over");
    return material;
}

NodePtr ImportedMaterials::phongMaterial(const aiMaterial& source, bool isSurface)
{
    NodePtr material = Node::make("Material");
    const aiColor3D diffuse = propertyOf(source, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(0.8F));
    const float shininess = propertyOf(source, AI_MATKEY_SHININESS, 0.F);
    // Other formats' colour maps replace the colour, where X3D 4's multiply it.
    setUnlessDefault(*material, "diffuseColor",
                     colorValue(source.GetTextureCount(aiTextureType_DIFFUSE) > 0 ? aiColor3D(1) : diffuse));
    // Lines and points are unlit, and so show only this.
    setUnlessDefault(*material, "emissiveColor",
                     colorValue(isSurface ? propertyOf(source, AI_MATKEY_COLOR_EMISSIVE, aiColor3D()) : diffuse));
    if (shininess > 0) {
        setUnlessDefault(*material, "specularColor",
                         colorValue(propertyOf(source, AI_MATKEY_COLOR_SPECULAR, aiColor3D()) *
                                    propertyOf(source, AI_MATKEY_SHININESS_STRENGTH, 1.F)));
        setUnlessDefault(*material, "shininess", shareValue(shininess / 128));
    }
    // Exporters that mix up opacity and transparency write 0 for what is solid.
    const float opacity = propertyOf(source, AI_MATKEY_OPACITY, 1.F);
    setUnlessDefault(*material, "transparency", shareValue(opacity > 0 ? 1 - opacity : 0));
    for (const auto& [type, name] : {std::pair(aiTextureType_HEIGHT, "bump"),
                                     {aiTextureType_DISPLACEMENT, "displacement"},
                                     {aiTextureType_OPACITY, "opacity"},
                                     {aiTextureType_REFLECTION, "reflection"},
                                     {aiTextureType_SPECULAR, "specular"}, // The XML schema has no place for one.
                                     {aiTextureType_SHININESS, "gloss"}}) {
        if (source.GetTextureCount(type) > 0)
            m_losses.insert(concat(name, " maps are not carried over"));
    }
    return material;
}

void ImportedMaterials::addMaps(const aiMaterial& source, Node& material, ImportedMaterial& imported)
{
    const MaterialKind& kind = *materialKindOf(material.type());
    std::vector<std::pair<Node*, const TextureSlot*>> places;
    for (const TextureSlot& slot : kind.textures) {
        if (kind.shading != Shading::Unlit || &slot == kind.colorSlot())
            places.emplace_back(&material, &slot);
    }
    for (const NodePtr& layer : material.children("extensions")) {
        for (const TextureSlot& slot : materialLayerOf(layer->kind())->textures)
            places.emplace_back(layer.get(), &slot);
    }

    std::vector<std::tuple<Node*, Id, std::size_t>> mapped;
    for (const auto& [owner, slot] : places) {
        const MapPlace place = mapPlaceOf(slot->gltfKey);
        const NodePtr texture = place.type == aiTextureType_NONE ? nullptr : textureOf(source, place);
        if (!texture)
            continue;
        const ImportedMaterial::Mapping mapping{
            static_cast<unsigned>(propertyOf(source, AI_MATKEY_UVWSRC(place.type, place.index), 0)),
            mapTransformOf(source, place, m_isGltf)};
        if (std::ranges::count(imported.mappings, mapping) == 0)
            imported.mappings.push_back(mapping);
        // The schema has no diffuseTexture; Appearance.texture does its work, with the first mapping.
        if (slot->field == Id("diffuseTexture")) {
            imported.appearance->set("texture", Value::ofNode(texture));
            continue;
        }
        owner->set(slot->field, Value::ofNode(texture));
        mapped.emplace_back(owner, slot->mapping,
                            std::ranges::find(imported.mappings, mapping) - imported.mappings.begin());
    }

    Value::Nodes transforms;
    for (const ImportedMaterial::Mapping& mapping : imported.mappings)
        transforms.push_back(textureTransformOf(mapping.transform));
    if (transforms.size() == 1 && !transforms.front()->setFields().empty())
        imported.appearance->set("textureTransform", Value(transforms));
    if (transforms.size() < 2)
        return;
    for (const auto& [owner, field, index] : mapped)
        owner->set(field, Value::ofString(ImportedMaterial::mappingName(index)));
    for (std::size_t i = 0; i < transforms.size(); ++i)
        transforms[i]->set("mapping", Value::ofString(ImportedMaterial::mappingName(i)));
    const NodePtr several = Node::make("MultiTextureTransform");
    several->set("textureTransform", Value(transforms));
    imported.appearance->set("textureTransform", Value::ofNode(several));
}

NodePtr ImportedMaterials::textureOf(const aiMaterial& source, MapPlace place)
{
    aiString name;
    if (source.GetTexture(place.type, place.index, &name) != aiReturn_SUCCESS || name.length == 0)
        return nullptr;
    const std::string across = boundaryModeOf(
        propertyOf<int>(source, AI_MATKEY_MAPPINGMODE_U(place.type, place.index), aiTextureMapMode_Wrap));
    const std::string up = boundaryModeOf(
        propertyOf<int>(source, AI_MATKEY_MAPPINGMODE_V(place.type, place.index), aiTextureMapMode_Wrap));
    const std::string enlarging =
        filterOf(propertyOf(source, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(place.type, place.index), 0));
    const std::string reducing =
        filterOf(propertyOf(source, AI_MATKEY_GLTF_MAPPINGFILTER_MIN(place.type, place.index), 0));
    NodePtr& texture = m_textures[concat(name.C_Str(), ' ', across, ' ', up, ' ', enlarging, ' ', reducing)];
    if (texture)
        return texture;
    texture = Node::make("ImageTexture");
    texture->set("url", urlsOf(name));
    setUnlessDefault(*texture, "repeatS", Value::ofBool(across != "CLAMP_TO_EDGE"));
    setUnlessDefault(*texture, "repeatT", Value::ofBool(up != "CLAMP_TO_EDGE"));
    if (across.starts_with("MIRROR") || up.starts_with("MIRROR") || enlarging != "DEFAULT" || reducing != "DEFAULT") {
        const NodePtr properties = Node::make("TextureProperties");
        setUnlessDefault(*properties, "boundaryModeS", Value::ofString(across));
        setUnlessDefault(*properties, "boundaryModeT", Value::ofString(up));
        setUnlessDefault(*properties, "magnificationFilter", Value::ofString(enlarging));
        setUnlessDefault(*properties, "minificationFilter", Value::ofString(reducing));
        setUnlessDefault(*properties, "generateMipMaps", Value::ofBool(!reducing.ends_with("PIXEL")));
        texture->set("textureProperties", Value::ofNode(properties));
    }
    return texture;
}

Value ImportedMaterials::urlsOf(const aiString& name) const
{
    if (const aiTexture* embedded = m_model.GetEmbeddedTexture(name.C_Str())) {
        const auto* bytes = reinterpret_cast<const uchar*>(embedded->pcData);
        QByteArray file;
        QBuffer buffer(&file);
        // With no height it is a whole file; otherwise its pixels are blue, green, red and alpha.
        if (embedded->mHeight == 0)
            file = QByteArray(reinterpret_cast<const char*>(bytes), embedded->mWidth);
        else
            QImage(bytes, static_cast<int>(embedded->mWidth), static_cast<int>(embedded->mHeight),
                   QImage::Format_RGBA8888)
                .rgbSwapped()
                .save(&buffer, "PNG");
        return Value::ofString(dataUrlOf(file));
    }
    // Models often name their images by where those lay on the author's computer.
    const QString given = QString::fromUtf8(name.C_Str()).trimmed().replace('\\', '/');
    const QString bare = given.section('/', -1);
    for (const QString& candidate : {given, QUrl::fromPercentEncoding(given.toUtf8()), bare, "textures/" + bare}) {
        if (const QString file = QDir(m_folder).filePath(candidate); QFileInfo(file).isFile())
            return Value::ofString(urlOfFile(file, m_folder));
    }
    const bool isRelative = !given.startsWith('/') && !given.contains(':');
    return Value::ofString(urlOfFile(QDir(m_folder).filePath(isRelative ? given : bare), m_folder));
}

} // namespace patina
