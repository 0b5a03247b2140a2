#include "export/model_export.h"

#include "scene/color.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QtEndian>

#include <glm/gtc/type_ptr.hpp>

#include <map>

namespace patina {
namespace {

template <typename Vector> QJsonArray jsonOf(const Vector& vector)
{
    QJsonArray numbers;
    for (std::size_t i = 0; i < sizeof(Vector) / sizeof(float); ++i)
        numbers << roundedToDigits(7, glm::value_ptr(vector)[i]);
    return numbers;
}

glm::vec4 inLinearLight(glm::vec4 color, const Look& look)
{
    for (int i = 0; i < 3 && look.shading != Shading::Physical; ++i)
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

class GltfWriter {
public:
    GltfWriter(DrawList& list, ExportLosses& losses) : m_list(list), m_losses(losses) {}

    QByteArray write(bool binary)
    {
        for (const DrawItem& item : m_list.flat().items) {
            if (m_list.isShown(item))
                m_meshAt[item.occurrence] = meshIndexOf(item);
        }
        const int root = m_list.flat().occurrences.empty() ? -1 : nodeIndexOf(0);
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
        const std::vector<Occurrence>& all = m_list.flat().occurrences;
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
        const Mesh& mesh = *item.mesh->get();
        const Look& look = item.look->get();
        const auto [entry, isNew] = m_meshes.try_emplace({&mesh, &look});
        if (!isNew)
            return entry->second;
        QJsonObject attributes{
            {"POSITION",
             addAccessor(mesh.positions,
                         {{"min", QJsonArray{mesh.bounds.low.x, mesh.bounds.low.y, mesh.bounds.low.z}},
                          {"max", QJsonArray{mesh.bounds.high.x, mesh.bounds.high.y, mesh.bounds.high.z}}})}};
        if (!mesh.normals.empty())
            attributes["NORMAL"] = addAccessor(mesh.normals);
        std::vector<glm::vec4> colors = mesh.colors;
        std::ranges::transform(colors, colors.begin(), [&](glm::vec4 color) { return inLinearLight(color, look); });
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
        const Look& look = item.look->get();
        const Surface& surface = look.front;
        const bool isLit = look.shading != Shading::Unlit && !mesh.normals.empty();
        glm::vec4 color =
            look.shading == Shading::Phong && !isLit ? glm::vec4(surface.emissive, surface.color.a) : surface.color;
        // What replaces the colour in X3D multiplies it in glTF.
        const Layer* main = look.layerIn(Slot::Main);
        if (!mesh.colors.empty() || (main && main->combiner.colorMode == Combiner::Mode::Replace))
            color = {1, 1, 1, color.a};
        const bool isPhysical = look.shading == Shading::Physical;
        // The roughness whose highlight is as wide as that of a Blinn exponent.
        const double roughness = isPhysical                         ? surface.roughness
                                 : surface.specular == glm::vec3(0) ? 1
                                                                    : std::pow(2 / (128 * surface.shininess + 2), 0.25);
        QJsonObject physical{{"baseColorFactor", jsonOf(inLinearLight(color, look))},
                             {"metallicFactor", roundedTo(6, surface.metallic)},
                             {"roughnessFactor", roundedTo(6, roughness)}};
        QJsonObject material{{"doubleSided", !mesh.solid}};
        if (isLit)
            material["emissiveFactor"] = jsonOf(glm::vec3(inLinearLight({surface.emissive, 1}, look)));
        else
            material["extensions"] = extension("KHR_materials_unlit", {});
        const bool isClear = color.a < 1 || mesh.colorsHaveAlpha || (main && main->texture.isTranslucent());
        const bool blends = look.alpha == Look::Alpha::Auto ? isClear : look.alpha == Look::Alpha::Blend;
        material["alphaMode"] = look.alpha == Look::Alpha::Mask ? "MASK" : blends ? "BLEND" : "OPAQUE";
        if (look.alpha == Look::Alpha::Mask)
            material["alphaCutoff"] = roundedTo(6, look.alphaCutoff);

        std::size_t written = 0;
        const auto map = [&](Slot slot, QJsonObject& owner, const QString& key, const QJsonObject& more = {}) {
            const Layer* layer = mesh.primitive == Mesh::Primitive::Triangles ? look.layerIn(slot) : nullptr;
            if (layer && !layer->texture.isCube() && !layer->reflects &&
                !mesh.textureCoordinates[coordinateSetFor(*layer, mesh)].points.empty()) {
                owner[key] = textureJson(*layer, mesh, sets, more);
                ++written;
            }
        };
        map(Slot::Main, physical, "baseColorTexture");
        map(Slot::MetallicRoughness, physical, "metallicRoughnessTexture");
        map(Slot::Normal, material, "normalTexture", {{"scale", roundedTo(6, surface.normalScale)}});
        map(Slot::Occlusion, material, "occlusionTexture", {{"strength", roundedTo(6, surface.occlusionStrength)}});
        map(Slot::Emissive, material, "emissiveTexture");
        material["pbrMetallicRoughness"] = physical;
        if (written < look.layers.size())
            m_losses.insert("glTF has no further texture layers, reflections, or specular, shininess and ambient maps");
        if (look.back || look.hatchStyle != 0 || look.lineType != 1 || !look.shaders.empty())
            m_losses.insert("glTF has no back materials, hatching, line types or shaders");
        if (isLit && !isPhysical)
            m_losses.insert("Phong materials become physical ones that look much alike");
        return addOnce("materials", material);
    }

    QJsonObject textureJson(const Layer& layer, const Mesh& mesh, Coordinates& sets, QJsonObject info)
    {
        const bool fits = fitsTextureTransform(layer.transform);
        const Coordinates::value_type set(coordinateSetFor(layer, mesh), fits ? glm::mat4(1) : layer.transform);
        if (std::ranges::count(sets, set) == 0)
            sets.push_back(set);
        info["texCoord"] = static_cast<int>(std::ranges::find(sets, set) - sets.begin());
        if (fits && layer.transform != glm::mat4(1))
            info["extensions"] = extension("KHR_texture_transform", textureTransformJson(layer.transform));

        const ImagePtr& image = layer.texture.images.front();
        if (!m_images.contains(image))
            m_images[image] =
                add("images", QJsonObject{{"bufferView", addBytes(pngOf(*image))}, {"mimeType", "image/png"}});
        // OpenGL's numbers, in the order of Sampling's enumerations.
        constexpr std::array wraps{0x2901, 0x8370, 0x812F, 0x812F};
        constexpr std::array filters{0x2600, 0x2700, 0x2702};
        const Sampling& sampling = layer.texture.sampling;
        const QJsonObject sampler{{"wrapS", wraps.at(static_cast<std::size_t>(sampling.wrap[0]))},
                                  {"wrapT", wraps.at(static_cast<std::size_t>(sampling.wrap[1]))},
                                  {"magFilter", filters[0] + (sampling.smoothWhenEnlarged ? 1 : 0)},
                                  {"minFilter", filters.at(static_cast<std::size_t>(sampling.mipmap)) +
                                                    (sampling.smoothWhenReduced ? 1 : 0)}};
        info["index"] =
            addOnce("textures", QJsonObject{{"source", m_images[image]}, {"sampler", addOnce("samplers", sampler)}});
        return info;
    }

    DrawList& m_list;
    ExportLosses& m_losses;
    std::map<QString, QJsonArray> m_lists;
    QByteArray m_buffer;
    std::map<std::pair<const Mesh*, const Look*>, int> m_meshes;
    std::map<std::uint32_t, int> m_meshAt; ///< By occurrence.
    std::map<ImagePtr, int> m_images;
};

} // namespace

QByteArray gltfOf(DrawList& list, bool binary, ExportLosses& losses)
{
    return GltfWriter(list, losses).write(binary);
}

} // namespace patina
