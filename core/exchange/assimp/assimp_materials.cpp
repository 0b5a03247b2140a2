#include "core/exchange/assimp/assimp_materials.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/texture_edits.h"

namespace patina {
namespace {

using Role = ClassicMaterial::Role;

/// If two types have the same role, the first that a material has is used.
constexpr std::array<std::pair<aiTextureType, Role>, 16> roles{{
    {aiTextureType_BASE_COLOR, Role::Color},
    {aiTextureType_DIFFUSE, Role::Color},
    {aiTextureType_OPACITY, Role::Opacity},
    {aiTextureType_NORMALS, Role::Normal},
    {aiTextureType_NORMAL_CAMERA, Role::Normal},
    {aiTextureType_HEIGHT, Role::Bump},
    {aiTextureType_SPECULAR, Role::Specular},
    {aiTextureType_SHININESS, Role::Shininess},
    {aiTextureType_EMISSION_COLOR, Role::Emissive},
    {aiTextureType_EMISSIVE, Role::Emissive},
    {aiTextureType_AMBIENT, Role::Ambient},
    {aiTextureType_AMBIENT_OCCLUSION, Role::Occlusion},
    {aiTextureType_LIGHTMAP, Role::Occlusion},
    {aiTextureType_DIFFUSE_ROUGHNESS, Role::Roughness},
    {aiTextureType_METALNESS, Role::Metallic},
    {aiTextureType_SHEEN, Role::Sheen},
}};

template <typename T>
T propertyOf(const aiMaterial& material, const char* key, unsigned type, unsigned index, T otherwise)
{
    material.Get(key, type, index, otherwise);
    return otherwise;
}

glm::dvec3 colorOf(const aiMaterial& material, const char* key, unsigned type, unsigned index, float otherwise)
{
    const aiColor3D color = propertyOf(material, key, type, index, aiColor3D(otherwise));
    return {color.r, color.g, color.b};
}

/// Returns the matrix from X3D's texture coordinates to the image's. Assimp's transform rotates about the middle of the
/// image.
glm::dmat3 mapTransformOf(const aiMaterial& material, aiTextureType type)
{
    const aiUVTransform given = propertyOf(material, AI_MATKEY_UVTRANSFORM(type, 0), aiUVTransform());
    const double sine = std::sin(given.mRotation);
    const double cosine = std::cos(given.mRotation);
    const glm::dmat2 turn(cosine, sine, -sine, cosine);
    const glm::dvec2 shift = glm::dvec2(given.mTranslation.x, given.mTranslation.y) + 0.5 - turn * glm::dvec2(0.5);
    return {glm::dvec3(turn[0] * double{given.mScaling.x}, 0), glm::dvec3(turn[1] * double{given.mScaling.y}, 0),
            glm::dvec3(shift, 1)};
}

std::string_view boundaryModeOf(int mode)
{
    return mode == aiTextureMapMode_Wrap     ? "REPEAT"
           : mode == aiTextureMapMode_Mirror ? "MIRRORED_REPEAT"
                                             : "CLAMP_TO_EDGE";
}

std::string urlOfEmbedded(const aiTexture& texture)
{
    // A texture with no height holds a whole image file. Otherwise its pixels are blue, green, red and alpha.
    if (texture.mHeight == 0)
        return dataUrlOf(QByteArray(reinterpret_cast<const char*>(texture.pcData), texture.mWidth));
    const QImage pixels(reinterpret_cast<const uchar*>(texture.pcData), static_cast<int>(texture.mWidth),
                        static_cast<int>(texture.mHeight), QImage::Format_RGBA8888);
    return dataUrlOf(pngOf(*imageOfPixels(pixels.rgbSwapped(), 4)));
}

} // namespace

ClassicMaterial classicMaterialOf(const aiScene& model, const aiMaterial& source, const ImportedImages& images,
                                  ImportLosses& losses)
{
    ClassicMaterial material{plainText(source.GetName().C_Str())};
    material.diffuse = colorOf(source, AI_MATKEY_COLOR_DIFFUSE, 0.8F);
    material.emissive = colorOf(source, AI_MATKEY_COLOR_EMISSIVE, 0);
    material.opacity = propertyOf(source, AI_MATKEY_OPACITY, 1.F);
    // Assimp gives COLLADA's lambert a highlight by default, and only the shading model says that it has none.
    const int shading = propertyOf<int>(source, AI_MATKEY_SHADING_MODEL, aiShadingMode_Phong);
    if (shading != aiShadingMode_Gouraud && shading != aiShadingMode_Flat) {
        material.specular = colorOf(source, AI_MATKEY_COLOR_SPECULAR, 0) *
                            double{propertyOf(source, AI_MATKEY_SHININESS_STRENGTH, 1.F)};
        material.exponent = propertyOf(source, AI_MATKEY_SHININESS, 0.F);
    }
    material.isUnlit = shading == aiShadingMode_NoShading;
    if (material.isUnlit && material.emissive != glm::dvec3(0))
        material.diffuse = material.emissive;
    // Assimp computes a roughness for every FBX material, so only a metalness marks a physical material.
    if (const float metallic = propertyOf(source, AI_MATKEY_METALLIC_FACTOR, -1.F); metallic >= 0) {
        material.metallic = metallic;
        material.roughness = propertyOf(source, AI_MATKEY_ROUGHNESS_FACTOR, 0.5F);
        if (const glm::dvec3 base = colorOf(source, AI_MATKEY_BASE_COLOR, -1); base.r >= 0)
            material.diffuse = inSrgb(base);
    }

    for (const auto& [type, role] : roles) {
        aiString name;
        if (source.GetTexture(type, 0, &name) != aiReturn_SUCCESS || name.length == 0)
            continue;
        if (source.GetTextureCount(type) > 1)
            losses.insert(trMessage("a material has several maps for one property; only the first map is imported"));
        const aiTexture* embedded = model.GetEmbeddedTexture(name.C_Str());
        material.maps.try_emplace(
            material.isUnlit && role == Role::Emissive ? Role::Color : role,
            ClassicMaterial::Map{
                embedded ? urlOfEmbedded(*embedded) : images.urlOf(name.C_Str()),
                {boundaryModeOf(propertyOf<int>(source, AI_MATKEY_MAPPINGMODE_U(type, 0), aiTextureMapMode_Wrap)),
                 boundaryModeOf(propertyOf<int>(source, AI_MATKEY_MAPPINGMODE_V(type, 0), aiTextureMapMode_Wrap))},
                {static_cast<std::size_t>(propertyOf(source, AI_MATKEY_UVWSRC(type, 0), 0)),
                 mapTransformOf(source, type)}});
    }
    for (const auto& [type, name] : {std::pair(aiTextureType_DISPLACEMENT, QT_TRANSLATE_NOOP("patina", "displacement")),
                                     {aiTextureType_REFLECTION, QT_TRANSLATE_NOOP("patina", "reflection")},
                                     {aiTextureType_UNKNOWN, QT_TRANSLATE_NOOP("patina", "unnamed")}}) {
        if (source.GetTextureCount(type) > 0)
            losses.insert(trMessage("%1 maps are not imported", tr(name)));
    }
    return material;
}

} // namespace patina
