#include "core/exchange/gltf/gltf_writer.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/geometry/tangents.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QtEndian>

#include <glm/gtc/type_ptr.hpp>

#include <map>
#include <optional>

namespace patina {
namespace {

template <typename Vector> QJsonArray jsonOf(const Vector& vector)
{
    QJsonArray numbers;
    for (std::size_t i = 0; i < sizeof(Vector) / sizeof(float); ++i)
        numbers << roundedToDigits(7, glm::value_ptr(vector)[i]);
    return numbers;
}

glm::vec4 inLinearLight(glm::vec4 color, const ResolvedAppearance& appearance)
{
    for (int i = 0; i < 3 && appearance.colorSpace == ColorSpace::Srgb; ++i)
        color[i] = static_cast<float>(toLinear(color[i]));
    return glm::clamp(color, 0.F, 1.F);
}

/// KHR_texture_transform scales, turns and then shifts, so its columns are perpendicular. Any other is baked in.
bool fitsTextureTransform(const glm::mat4& matrix)
{
    const float area = glm::determinant(glm::mat2(matrix));
    return area != 0 && std::abs(glm::dot(glm::vec2(matrix[0]), glm::vec2(matrix[1]))) < 1e-5F * std::abs(area);
}

QJsonObject textureTransformJson(const glm::mat4& matrix)
{
    // glTF's coordinates run downwards.
    const float angle = std::atan2(matrix[0].y, matrix[0].x);
    const float width = glm::length(glm::vec2(matrix[0]));
    const float height = glm::determinant(glm::mat2(matrix)) / width;
    return {{"offset",
             jsonOf(glm::vec2(matrix[3].x - std::sin(angle) * height, 1 - std::cos(angle) * height - matrix[3].y))},
            {"rotation", roundedTo(6, angle)},
            {"scale", jsonOf(glm::vec2(width, height))}};
}

/// Sets a value by a path of the material table's, and makes the objects on the way.
void setAt(QJsonObject& object, std::string_view path, const QJsonValue& value)
{
    const std::size_t slash = path.find('/');
    const QString key = QString::fromStdString(std::string(path.substr(0, slash)));
    if (slash == std::string_view::npos) {
        object[key] = value;
        return;
    }
    QJsonObject inner = object[key].toObject();
    setAt(inner, path.substr(slash + 1), value);
    object[key] = inner;
}

QJsonValue parameterJson(const ResolvedAppearance& appearance, Id field)
{
    const glm::vec3 value = appearance.front.vec3(field);
    // X_ITE's angles run the other way round than glTF's.
    if (field == Id("anisotropyRotation"))
        return roundedTo(6, -value.x);
    if (field == Id("specularColor") && !appearance.layers.empty())
        return jsonOf(value * appearance.front.real("specularStrength"));
    const bool isColor = std::ranges::find(surfaceInputs(), field, &SurfaceInput::field)->width == 3;
    return isColor ? QJsonValue(jsonOf(glm::vec3(inLinearLight({value, 1}, appearance)))) : roundedTo(6, value.x);
}

/// For a map of those angles.
ImagePtr withGreenReversed(const Image& image)
{
    QImage pixels = image.pixels;
    const std::span bytes(pixels.bits(), pixels.sizeInBytes());
    for (std::size_t green = 1; green < bytes.size(); green += 4)
        bytes[green] = 255 - bytes[green];
    return imageOfPixels(pixels, image.hasAlpha() ? 4 : 3);
}

/// A viewer derives tangents from the base normal map alone, so a layer that needs them without one must bring its own.
std::optional<Mesh> withLayerTangents(const Mesh& given, const ResolvedAppearance& appearance)
{
    if (!appearance.needsTangents() || appearance.stageFor(TextureSlot::Use::Normal) ||
        given.primitive != Mesh::Primitive::Triangles || given.normals.empty())
        return std::nullopt;
    Mesh mesh = given;
    addTangents(mesh, tangentSetFor(appearance, mesh));
    mesh.tangents.resize(mesh.positions.size());
    // glTF wants unit vectors across the normal, also where the texture gives no direction.
    for (std::size_t i = 0; i < mesh.tangents.size(); ++i) {
        const glm::vec3 normal = mesh.normals[i];
        const auto across = [&](glm::vec3 vector) { return vector - normal * glm::dot(normal, vector); };
        glm::vec3 tangent = across(mesh.tangents[i]);
        if (glm::length(tangent) < 1e-6F)
            tangent = across(std::abs(normal.x) < 0.9F ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0));
        mesh.tangents[i] = {glm::normalize(tangent), mesh.tangents[i].w < 0 ? -1 : 1};
    }
    return mesh;
}

class GltfWriter {
public:
    GltfWriter(EvaluatedScene& scene, ExportLosses& losses) : m_scene(scene), m_losses(losses) {}

    QByteArray write(bool binary)
    {
        for (const DrawItem& item : m_scene.flat().items) {
            if (m_scene.flat().isShown(item))
                m_meshAt[item.occurrence] = meshIndexOf(item);
        }
        const int root = m_scene.flat().occurrences.empty() ? -1 : nodeIndexOf(0);
        add("scenes", root < 0 ? QJsonObject() : QJsonObject{{"nodes", QJsonArray{root}}});
        if (!m_buffer.isEmpty()) {
            QJsonObject buffer{{"byteLength", m_buffer.size()}};
            if (!binary)
                buffer["uri"] = QString::fromLatin1("data:application/octet-stream;base64," + m_buffer.toBase64());
            add("buffers", buffer);
        }
        QJsonObject whole{{"asset", QJsonObject{{"version", "2.0"}, {"generator", "Patina"}}}, {"scene", 0}};
        for (const auto& [name, list] : m_lists)
            whole[name] = list;
        QByteArray json = QJsonDocument(whole).toJson(binary ? QJsonDocument::Compact : QJsonDocument::Indented);
        if (!binary)
            return json;
        const auto word = [](qsizetype number) {
            QByteArray bytes(4, 0);
            qToLittleEndian(static_cast<quint32>(number), bytes.data());
            return bytes;
        };
        json.append(-json.size() & 3, ' ');
        QByteArray chunks = word(json.size()) + "JSON" + json;
        if (!m_buffer.isEmpty())
            chunks += word(m_buffer.size()) + QByteArray("BIN\0", 4) + m_buffer;
        return "glTF" + word(2) + word(12 + chunks.size()) + chunks;
    }

private:
    using Coordinates = std::vector<std::pair<std::size_t, glm::mat4>>; ///< A mesh's set, and what is baked into it.

    int add(const QString& list, const QJsonValue& entry)
    {
        return static_cast<int>((m_lists[list] << entry).size() - 1);
    }

    int addOnce(const QString& list, const QJsonValue& entry)
    {
        const QJsonArray& all = m_lists[list];
        const auto found = std::find(all.begin(), all.end(), entry);
        return found == all.end() ? add(list, entry) : static_cast<int>(found - all.begin());
    }

    QJsonObject extension(const QString& name, const QJsonObject& content)
    {
        addOnce("extensionsUsed", name);
        return {{name, content}};
    }

    int addBytes(QByteArrayView bytes)
    {
        const int view = add("bufferViews",
                             QJsonObject{{"buffer", 0}, {"byteOffset", m_buffer.size()}, {"byteLength", bytes.size()}});
        m_buffer.append(bytes).append(-bytes.size() & 3, 0);
        return view;
    }

    template <typename T> int addAccessor(const std::vector<T>& values, QJsonObject more = {})
    {
        constexpr bool isIndex = std::is_integral_v<T>;
        more["bufferView"] =
            addBytes({reinterpret_cast<const char*>(values.data()), static_cast<qsizetype>(values.size() * sizeof(T))});
        more["componentType"] = isIndex ? 5125 : 5126; // Unsigned integers, or floats.
        more["type"] = isIndex ? QString("SCALAR") : QString("VEC%1").arg(sizeof(T) / 4);
        more["count"] = static_cast<qint64>(values.size());
        return add("accessors", more);
    }

    /// -1 for one with nothing to show under it.
    int nodeIndexOf(std::uint32_t index)
    {
        const std::vector<Occurrence>& all = m_scene.flat().occurrences;
        const Occurrence& occurrence = all[index];
        QJsonArray children;
        for (std::uint32_t child = index + 1; child < occurrence.end; child = all[child].end) {
            if (const int written = nodeIndexOf(child); written >= 0)
                children << written;
        }
        if ((children.isEmpty() && !m_meshAt.contains(index)) || glm::determinant(occurrence.world) == 0)
            return -1;
        QJsonObject node{children.isEmpty() ? std::pair<QString, QJsonValue>("mesh", m_meshAt[index])
                                            : std::pair<QString, QJsonValue>("children", children)};
        if (!occurrence.node->name().empty())
            node["name"] = QString::fromStdString(occurrence.node->name());
        if (index > 0 && occurrence.world != all[occurrence.parent].world) {
            glm::mat4 own(glm::inverse(glm::dmat4(all[occurrence.parent].world)) * glm::dmat4(occurrence.world));
            own[0].w = own[1].w = own[2].w = 0;
            own[3].w = 1;
            node["matrix"] = jsonOf(own);
        }
        return add("nodes", node);
    }

    int meshIndexOf(const DrawItem& item)
    {
        const Mesh& given = *item.mesh->get();
        const ResolvedAppearance& appearance = item.appearance->get();
        const auto [entry, isNew] = m_meshes.try_emplace({&given, &appearance});
        if (!isNew)
            return entry->second;
        const std::optional<Mesh> withTangents = withLayerTangents(given, appearance);
        const Mesh& mesh = withTangents ? *withTangents : given;
        QJsonObject attributes{
            {"POSITION",
             addAccessor(mesh.positions,
                         {{"min", QJsonArray{mesh.bounds.low.x, mesh.bounds.low.y, mesh.bounds.low.z}},
                          {"max", QJsonArray{mesh.bounds.high.x, mesh.bounds.high.y, mesh.bounds.high.z}}})}};
        if (!mesh.normals.empty())
            attributes["NORMAL"] = addAccessor(mesh.normals);
        if (withTangents)
            attributes["TANGENT"] = addAccessor(mesh.tangents);
        std::vector<glm::vec4> colors = mesh.colors;
        std::ranges::transform(colors, colors.begin(),
                               [&](glm::vec4 color) { return inLinearLight(color, appearance); });
        if (!colors.empty())
            attributes["COLOR_0"] = addAccessor(colors);
        Coordinates sets;
        const int material = materialIndexOf(item, sets);
        for (std::size_t i = 0; i < sets.size(); ++i) {
            std::vector<glm::vec2> uv;
            for (const glm::vec3& st : mesh.textureCoordinates[sets[i].first].points)
                uv.push_back(glm::vec2(sets[i].second * glm::vec4(st, 1)) * glm::vec2(1, -1) + glm::vec2(0, 1));
            attributes[QString("TEXCOORD_%1").arg(i)] = addAccessor(uv);
        }
        const int mode = mesh.primitive == Mesh::Primitive::Triangles ? 4
                         : mesh.primitive == Mesh::Primitive::Lines   ? 1
                                                                      : 0;
        const QJsonObject primitive{
            {"attributes", attributes}, {"indices", addAccessor(mesh.indices)}, {"material", material}, {"mode", mode}};
        return entry->second = add("meshes", QJsonObject{{"primitives", QJsonArray{primitive}}});
    }

    int materialIndexOf(const DrawItem& item, Coordinates& sets)
    {
        const Mesh& mesh = *item.mesh->get();
        const ResolvedAppearance& appearance = item.appearance->get();
        const Surface& surface = appearance.front;
        const bool isLit = appearance.shading != Shading::Unlit && !mesh.normals.empty();
        glm::vec4 color = appearance.shading == Shading::Phong && !isLit
                              ? glm::vec4(surface.vec3("emissiveColor"), surface.color.a)
                              : surface.color;
        // What replaces the colour in X3D multiplies it in glTF.
        const TextureStage* main = appearance.stageFor(TextureSlot::Use::Color);
        if (!mesh.colors.empty() || (main && main->combiner.colorMode == Combiner::Mode::Replace))
            color = {1, 1, 1, color.a};
        const bool isPhysical = appearance.shading == Shading::Physical;
        QJsonObject material{{"doubleSided", !mesh.solid}};
        setAt(material, "pbrMetallicRoughness/baseColorFactor", jsonOf(inLinearLight(color, appearance)));
        if (!isPhysical) {
            const bool isMatt = surface.vec3("specularColor") == glm::vec3(0);
            setAt(material, "pbrMetallicRoughness/metallicFactor", 0);
            setAt(material, "pbrMetallicRoughness/roughnessFactor",
                  isMatt ? 1 : roundedTo(6, roughnessOf(surface.real("shininess"))));
        }
        if (isLit && hasExtensions(appearance) && appearance.layers.empty()) {
            // The metallic-roughness values are then for viewers that lack the kind's own extension.
            setKey(material, appearance.kind->color().gltfKey, jsonOf(color));
            setAt(material, "pbrMetallicRoughness/metallicFactor", 0);
        }
        if (isLit)
            addParameters(material, appearance);
        else
            material["extensions"] = extension("KHR_materials_unlit", {});

        const bool isTransparent = color.a < 1 || mesh.colorsHaveAlpha || (main && main->texture.isTranslucent());
        const bool blends = appearance.alpha == ResolvedAppearance::Alpha::Auto
                                ? isTransparent
                                : appearance.alpha == ResolvedAppearance::Alpha::Blend;
        material["alphaMode"] = appearance.alpha == ResolvedAppearance::Alpha::Mask ? "MASK"
                                : blends                                            ? "BLEND"
                                                                                    : "OPAQUE";
        if (appearance.alpha == ResolvedAppearance::Alpha::Mask)
            material["alphaCutoff"] = roundedTo(6, appearance.alphaCutoff);

        if (addTextures(material, item, sets) < appearance.stages.size())
            m_losses.insert("glTF has no further texture layers, reflections, or specular, shininess and ambient maps");
        if (appearance.back || appearance.hatchStyle != 0 || appearance.lineType != 1 || !appearance.shaders.empty())
            m_losses.insert("glTF has no back materials, hatching, line types or shaders");
        if (isLit && !isPhysical)
            m_losses.insert("Phong materials become physical ones that look much alike");
        return addOnce("materials", material);
    }

    void setKey(QJsonObject& material, std::string_view key, const QJsonValue& value)
    {
        if (key.starts_with("extensions/"))
            addOnce("extensionsUsed", QString::fromStdString(std::string(split(key, "/").at(1))));
        setAt(material, key, value);
    }

    /// The main colour is written with its alpha, and a texture's strength with that texture.
    void addParameters(QJsonObject& material, const ResolvedAppearance& appearance)
    {
        std::vector<const MaterialPart*> parts{appearance.kind};
        parts.insert(parts.end(), appearance.layers.begin(), appearance.layers.end());
        for (const MaterialPart* part : parts) {
            for (const MaterialParameter& parameter : part->parameters) {
                if (!parameter.gltfKey.empty() && parameter.group != MaterialGroup::Color &&
                    parameter.group != MaterialGroup::Maps)
                    setKey(material, parameter.gltfKey, parameterJson(appearance, parameter.field));
            }
        }
    }

    /// Gives how many glTF has a place for.
    std::size_t addTextures(QJsonObject& material, const DrawItem& item, Coordinates& sets)
    {
        const Mesh& mesh = *item.mesh->get();
        const ResolvedAppearance& appearance = item.appearance->get();
        std::set<std::string_view> seen;
        std::size_t written = 0;
        for (const TextureStage& stage : appearance.stages) {
            const TextureSlot& slot = *stage.slot;
            const bool fitsMaterial = !slot.gltfKey.starts_with("extensions/") || !mesh.normals.empty();
            const bool isFirst = !slot.gltfKey.empty() && fitsMaterial && seen.insert(slot.gltfKey).second;
            if (!isFirst || mesh.primitive != Mesh::Primitive::Triangles || stage.texture.isCube() || stage.reflects ||
                mesh.textureCoordinates[coordinateSetFor(stage, mesh)].points.empty())
                continue;
            setKey(material, slot.gltfKey, textureJson(stage, mesh, sets));
            if (slot.strength != Id())
                setKey(material, appearance.kind->parameterOf(slot.strength)->gltfKey,
                       roundedTo(6, appearance.front.real(slot.strength)));
            ++written;
        }
        return written;
    }

    QJsonObject textureJson(const TextureStage& stage, const Mesh& mesh, Coordinates& sets)
    {
        QJsonObject info;
        const bool fits = fitsTextureTransform(stage.transform);
        const Coordinates::value_type set(coordinateSetFor(stage, mesh), fits ? glm::mat4(1) : stage.transform);
        if (std::ranges::count(sets, set) == 0)
            sets.push_back(set);
        info["texCoord"] = static_cast<int>(std::ranges::find(sets, set) - sets.begin());
        if (fits && stage.transform != glm::mat4(1))
            info["extensions"] = extension("KHR_texture_transform", textureTransformJson(stage.transform));

        const ImagePtr& given = stage.texture.images.front();
        const ImagePtr image = stage.slot->field == Id("anisotropyTexture") ? withGreenReversed(*given) : given;
        if (!m_images.contains(image))
            m_images[image] =
                add("images", QJsonObject{{"bufferView", addBytes(pngOf(*image))}, {"mimeType", "image/png"}});
        // OpenGL's numbers, in the order of Sampling's enumerations.
        constexpr std::array wraps{0x2901, 0x8370, 0x812F, 0x812F};
        constexpr std::array filters{0x2600, 0x2700, 0x2702};
        const Sampling& sampling = stage.texture.sampling;
        const QJsonObject sampler{{"wrapS", wraps.at(static_cast<std::size_t>(sampling.wrap[0]))},
                                  {"wrapT", wraps.at(static_cast<std::size_t>(sampling.wrap[1]))},
                                  {"magFilter", filters[0] + (sampling.smoothWhenEnlarged ? 1 : 0)},
                                  {"minFilter", filters.at(static_cast<std::size_t>(sampling.mipmap)) +
                                                    (sampling.smoothWhenReduced ? 1 : 0)}};
        info["index"] =
            addOnce("textures", QJsonObject{{"source", m_images[image]}, {"sampler", addOnce("samplers", sampler)}});
        return info;
    }

    EvaluatedScene& m_scene;
    ExportLosses& m_losses;
    std::map<QString, QJsonArray> m_lists;
    QByteArray m_buffer;
    std::map<std::pair<const Mesh*, const ResolvedAppearance*>, int> m_meshes;
    std::map<std::uint32_t, int> m_meshAt; ///< By occurrence.
    std::map<ImagePtr, int> m_images;
};

} // namespace

QByteArray gltfOf(EvaluatedScene& scene, bool binary, ExportLosses& losses)
{
    return GltfWriter(scene, losses).write(binary);
}

} // namespace patina
