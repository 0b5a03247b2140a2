#include "core/exchange/gltf/writer/gltf_material_writer.h"

#include "core/base/translation.h"
#include "core/exchange/gltf/gltf_conventions.h"
#include "core/exchange/shared/imported_images.h"
#include "core/schema/schema.h"

namespace patina {
namespace {

bool mirrorsTexture(const TextureStage& stage)
{
    return glm::determinant(glm::mat2(stage.transform)) < 0;
}

/// X_ITE's angles of anisotropy run towards where the geometry's t falls, and glTF's towards where the normal map's t
/// grows.
bool reversesAnisotropy(const ResolvedAppearance& appearance)
{
    return !appearance.tangentStage() || !mirrorsTexture(*appearance.tangentStage());
}

QJsonValue parameterJson(const ResolvedAppearance& appearance, const MaterialPart& part, Id id)
{
    const Field& field = *Schema::get().find(part.type)->field(id);
    const glm::vec3 value = appearance.front.vec3(id);
    if (field.type.isColor()) {
        const float strength =
            part.parameterOf("specularStrength") ? std::max(appearance.front.real("specularStrength"), 0.F) : 1;
        return jsonList(glm::vec3(inLinearLight({value, 1}, appearance)) * strength);
    }
    // A scene may hold values that X3D does not allow, and glTF's validator would not either.
    double number = std::clamp<double>(value.x, field.bounds.low, field.bounds.high);
    number = field.bounds.contains(number) ? number : field.defaultValue.reals().front();
    if (id == Id("indexOfRefraction") || id == Id("iridescenceIndexOfRefraction"))
        number = std::max(number, 1.0);
    return shortestFloat(id == Id("anisotropyRotation") && reversesAnisotropy(appearance) ? -number : number);
}

QJsonObject samplerJson(const Sampling& sampling)
{
    // OpenGL's numbers, in the order of Sampling's enumerations.
    constexpr std::array wraps{0x2901, 0x8370, 0x812F, 0x812F};
    constexpr std::array filters{0x2600, 0x2700, 0x2702};
    return {
        {"wrapS", wraps.at(static_cast<std::size_t>(sampling.wrap[0]))},
        {"wrapT", wraps.at(static_cast<std::size_t>(sampling.wrap[1]))},
        {"magFilter", filters[0] + (sampling.smoothWhenEnlarged ? 1 : 0)},
        {"minFilter", filters.at(static_cast<std::size_t>(sampling.mipmap)) + (sampling.smoothWhenReduced ? 1 : 0)}};
}

void listLostSampling(const TextureStage& stage, ExportLosses& losses)
{
    const Combiner& combiner = stage.combiner;
    if ((combiner.colorMode != Combiner::Mode::Modulate && combiner.colorMode != Combiner::Mode::Replace) ||
        combiner.colorSource > Combiner::Source::Diffuse || combiner.function != Combiner::Function::None)
        losses.insert(
            trMessage("in glTF a texture multiplies the colour, so a MultiTexture's other modes are left out"));
    if (std::ranges::count(stage.texture.sampling.wrap, Sampling::Wrap::Border) > 0)
        losses.insert(trMessage("glTF has no border colour, so such a texture is clamped to its edge"));
}

} // namespace

glm::vec4 inLinearLight(glm::vec4 color, const ResolvedAppearance& appearance)
{
    color = glm::clamp(color, 0.F, 1.F);
    return appearance.colorSpace == ColorSpace::Srgb ? glm::vec4(glm::min(inLinear(color), 1.0), color.a) : color;
}

GltfMaterialWriter::Written GltfMaterialWriter::write(const ResolvedAppearance& appearance, const Mesh& mesh,
                                                      const std::string& name)
{
    const Surface& surface = appearance.front;
    const bool isLit = appearance.shading != Shading::Unlit && !mesh.normals.empty();
    glm::vec4 color = appearance.shading != Shading::Unlit && !isLit
                          ? glm::vec4(surface.vec3("emissiveColor"), surface.color.a)
                          : surface.color;
    // A texture or vertex colour that replaces the colour in X3D multiplies it in glTF, so the colour must be white.
    const TextureStage* main = takesTextures(appearance, mesh) ? appearance.stageFor(TextureSlot::Use::Color) : nullptr;
    if (!mesh.colors.empty() || (main && main->combiner.colorMode == Combiner::Mode::Replace))
        color = {1, 1, 1, color.a};
    if (mesh.colorsHaveAlpha || (main && main->combiner.alphaMode == Combiner::Mode::Replace))
        color.a = 1;
    color = inLinearLight(color, appearance);

    QJsonObject material{{"doubleSided", !mesh.solid}};
    if (!name.empty())
        material["name"] = QString::fromStdString(name);
    setAt(material, "pbrMetallicRoughness/baseColorFactor", jsonList(color));
    setAt(material, "pbrMetallicRoughness/metallicFactor", 0);
    if (isLit && appearance.shading == Shading::Phong) {
        const bool isMatt = surface.vec3("specularColor") == glm::vec3(0);
        setAt(material, "pbrMetallicRoughness/roughnessFactor",
              isMatt ? 1 : roundedTo(6, roughnessOf(std::clamp(surface.real("shininess"), 0.F, 1.F))));
        if (!main && mesh.colors.empty() && looksLikeMetal(surface.color, surface.vec3("specularColor"))) {
            // Blinn's highlight of exponent n has the peak of GGX's when the surface mirrors 8 / (n + 2) of its colour.
            const float mirrored = 8 / (128 * std::max(surface.real("shininess"), 0.F) + 2);
            color = glm::min(color + inLinearLight({surface.vec3("specularColor"), 0}, appearance) * mirrored, 1.F);
            setAt(material, "pbrMetallicRoughness/metallicFactor", 1);
        }
        m_losses.insert(trMessage("Phong materials become physical materials that look similar"));
    }
    if (isLit) {
        // For a kind with its own extension, the values above are a fallback for viewers that lack the extension.
        m_builder.set(material, appearance.kind->color().gltfKey, jsonList(color));
        addParameters(material, appearance);
    } else {
        m_builder.set(material, "extensions/KHR_materials_unlit", QJsonObject());
    }

    const bool masks = appearance.alpha == ResolvedAppearance::Alpha::Mask;
    material["alphaMode"] = masks ? "MASK" : isBlended(appearance, mesh) ? "BLEND" : "OPAQUE";
    if (masks)
        material["alphaCutoff"] = shortestFloat(std::max(appearance.alphaCutoff, 0.F));
    Written written;
    addTextures(material, appearance, mesh, isLit, written);
    written.index = m_builder.addOnce("materials", material);
    return written;
}

/// The main colour is written with its alpha, and a texture's strength with that texture.
void GltfMaterialWriter::addParameters(QJsonObject& material, const ResolvedAppearance& appearance)
{
    std::vector<const MaterialPart*> parts{appearance.kind};
    if (appearance.kind->glsl.empty())
        parts.insert(parts.end(), appearance.layers.begin(), appearance.layers.end());
    for (const MaterialPart* part : parts) {
        for (const MaterialParameter& parameter : part->parameters) {
            if (!parameter.gltfKey.empty() && parameter.group != MaterialGroup::Color &&
                parameter.group != MaterialGroup::Maps)
                m_builder.set(material, parameter.gltfKey, parameterJson(appearance, *part, parameter.field));
        }
    }
}

void GltfMaterialWriter::addTextures(QJsonObject& material, const ResolvedAppearance& appearance, const Mesh& mesh,
                                     bool isLit, Written& written)
{
    if (mesh.primitive != Mesh::Primitive::Triangles) {
        if (takesTextures(appearance, mesh) && !appearance.stages.empty())
            m_losses.insert(trMessage("the textures of lines and points are left out"));
        return;
    }
    std::set<std::string_view> seen;
    for (const TextureStage& stage : appearance.stages) {
        const TextureSlot& slot = *stage.slot;
        // Appearance.texture is the colour map of whatever kind the material is.
        const bool isColor = slot.use == TextureSlot::Use::Color;
        const std::string_view key =
            !isColor
                ? slot.gltfKey
                : (isLit && appearance.kind->colorSlot() ? *appearance.kind->colorSlot() : plainTextureSlot()).gltfKey;
        if (key.empty() || !(isLit || isColor) || !seen.insert(key).second || stage.texture.isCube() ||
            stage.reflects || mesh.textureCoordinates.empty() ||
            mesh.textureCoordinates[coordinateSetFor(stage, mesh)].points.empty()) {
            m_losses.insert(trMessage("some textures are left out: glTF has no MultiTexture, reflection maps, "
                                      "generated texture coordinates, or specular, shininess and ambient maps"));
            continue;
        }
        listLostSampling(stage, m_losses);
        const bool isReversed = slot.field == Id("anisotropyTexture") && reversesAnisotropy(appearance);
        m_builder.set(material, key, textureInfo(stage, textureIndexOf(stage, isReversed), mesh, written));
        if (slot.strength != Id())
            m_builder.set(material, appearance.kind->parameterOf(slot.strength)->gltfKey,
                          parameterJson(appearance, *appearance.kind, slot.strength));
    }
    if (!appearance.leftOut.empty())
        m_losses.insert(trMessage("a shape has more maps than can be drawn, and the extra maps are left out"));
}

QJsonObject GltfMaterialWriter::textureInfo(const TextureStage& stage, int texture, const Mesh& mesh, Written& written)
{
    // A mirroring is baked into the coordinates, where every viewer sees it. An imported model then needs no transform.
    glm::mat4 mirror(1);
    if (mirrorsTexture(stage)) {
        mirror[1].y = -1;
        mirror[3].y = 1;
    }
    const glm::mat4 rest = stage.transform * mirror;
    const std::optional<QJsonObject> transform = textureTransformJson(rest);
    const std::pair set(coordinateSetFor(stage, mesh), transform ? mirror : stage.transform);
    const auto place = std::ranges::find(written.sets, set) - written.sets.begin();
    if (place == std::ssize(written.sets))
        written.sets.push_back(set);
    QJsonObject info{{"index", texture}, {"texCoord", static_cast<int>(place)}};
    if (transform && rest != glm::mat4(1))
        m_builder.set(info, "extensions/KHR_texture_transform", *transform);
    return info;
}

int GltfMaterialWriter::textureIndexOf(const TextureStage& stage, bool isReversed)
{
    const ImagePtr& image = stage.texture.images.front();
    const auto [entry, isNew] = m_images.try_emplace({image, isReversed});
    if (isNew) {
        const ExportedImage file =
            isReversed ? ExportedImage{reversedAnisotropyPng(*image), "png"} : exportedImage(*image);
        entry->second = {m_builder.addOnce("images", {{"bufferView", m_builder.addBytes(file.bytes)},
                                                      {"mimeType", "image/" + file.format}}),
                         file.format};
    }
    const auto& [index, format] = entry->second;
    QJsonObject texture{{"sampler", m_builder.addOnce("samplers", samplerJson(stage.texture.sampling))}};
    m_builder.set(texture, format == "webp" ? "extensions/EXT_texture_webp/source" : "source", index);
    if (format == "webp")
        m_builder.require("EXT_texture_webp");
    return m_builder.addOnce("textures", texture);
}

} // namespace patina
