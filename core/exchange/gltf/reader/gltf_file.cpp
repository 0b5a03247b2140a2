#include "core/exchange/gltf/reader/gltf_file.h"

#include "core/assets/url_resolver.h"
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/gltf/reader/gltf_import.h"
#include "core/x3d/shared/text_file.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QtEndian>

#include <meshoptimizer.h>

namespace patina {
namespace {

QJsonValue jsonOf(const tinygltf::Value& value)
{
    if (value.IsArray()) {
        QJsonArray list;
        for (const tinygltf::Value& entry : value.Get<tinygltf::Value::Array>())
            list << jsonOf(entry);
        return list;
    }
    if (value.IsObject()) {
        QJsonObject object;
        for (const auto& [key, entry] : value.Get<tinygltf::Value::Object>())
            object[QString::fromStdString(key)] = jsonOf(entry);
        return object;
    }
    return value.IsNumber()   ? QJsonValue(value.GetNumberAsDouble())
           : value.IsBool()   ? QJsonValue(value.Get<bool>())
           : value.IsString() ? QJsonValue(QString::fromStdString(value.Get<std::string>()))
                              : QJsonValue();
}

struct Chunks {
    QByteArrayView json;
    QByteArrayView binary = {};
};

/// glTF 2.0, 4.4.
Chunks chunksOf(const QByteArray& bytes, ImportedModel& model)
{
    constexpr qsizetype header = 12;
    if (!bytes.startsWith("glTF"))
        return {bytes};
    const auto wordAt = [&](qsizetype at) {
        return qsizetype{qFromLittleEndian<quint32>(std::next(bytes.cbegin(), at))};
    };
    if (bytes.size() >= header && wordAt(4) == 1)
        throw OldGltfError(model.path);
    if (bytes.size() < header + 8 || wordAt(4) != 2)
        throw FileError(model.path, {}, trMessage("the file does not have the header of binary glTF 2"));
    if (wordAt(8) > bytes.size())
        model.losses.insert(trMessage("the file is cut short: it has %1 of its %2 bytes", bytes.size(), wordAt(8)));
    Chunks chunks;
    for (qsizetype at = header; at + 8 <= bytes.size(); at += 8 + wordAt(at)) {
        const QByteArrayView content(bytes.constData() + at + 8, std::min(wordAt(at), bytes.size() - at - 8));
        if (at == header && content.size() < wordAt(at))
            throw FileError(model.path, {}, trMessage("the file is cut short"));
        if (at == header)
            chunks.json = content;
        else if (bytes.mid(at + 4, 3) == "BIN" && chunks.binary.isEmpty())
            chunks.binary = content;
    }
    return chunks;
}

QJsonObject parsedJson(QByteArrayView bytes, const QString& path)
{
    // Some exporters pad the chunk with zeros, and editors add a byte-order mark.
    while (bytes.endsWith(QByteArrayView("\0\0", 1)) && bytes.front() == '{')
        bytes.chop(1);
    const auto source = decodeText(bytes.toByteArray(), path);
    QJsonParseError error;
    const QJsonDocument document =
        QJsonDocument::fromJson(QByteArray::fromRawData(source->text().data(), std::ssize(source->text())), &error);
    if (error.error != QJsonParseError::NoError)
        throw FileError(path, source->locate(std::min<std::size_t>(error.offset, source->text().size())),
                        trMessage("this is not JSON: %1", error.errorString()));
    if (document["meshes"].isObject())
        throw OldGltfError(path);
    if (!document["asset"]["version"].toString().startsWith("2."))
        throw FileError(path, {}, trMessage("this is not glTF 2: its \"asset\" gives another version, or none"));
    return document.object();
}

/// Returns the JSON to give to tinygltf, without the parts that it mishandles. It refuses a whole file for a buffer
/// with no URI (meshopt), for indices with no buffer view (Draco), and for a channel with no node. It would also decode
/// every image.
QByteArray jsonForParser(QJsonObject json)
{
    for (const char* key : {"buffers", "images", "textures", "materials", "extensions"})
        json.remove(key);
    QJsonArray views = json["bufferViews"].toArray();
    views << QJsonObject{{"buffer", -1}, {"byteLength", 1}};
    QJsonArray accessors = json["accessors"].toArray();
    for (QJsonValueRef entry : accessors) {
        QJsonObject accessor = entry.toObject();
        if (accessor.contains("bufferView"))
            continue;
        accessor["bufferView"] = views.size() - 1;
        entry = accessor;
    }
    QJsonArray animations = json["animations"].toArray();
    for (QJsonValueRef entry : animations) {
        QJsonObject animation = entry.toObject();
        QJsonArray channels;
        for (const QJsonValue channel : animation["channels"].toArray()) {
            if (channel["target"]["node"].isDouble())
                channels << channel;
        }
        animation["channels"] = channels;
        entry = animation;
    }
    json["bufferViews"] = views;
    json["accessors"] = accessors;
    json["animations"] = animations;
    return QJsonDocument(json).toJson(QJsonDocument::Compact);
}

double componentAt(const char* bytes, int type)
{
    switch (type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE: return qFromLittleEndian<qint8>(bytes);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return qFromLittleEndian<quint8>(bytes);
    case TINYGLTF_COMPONENT_TYPE_SHORT: return qFromLittleEndian<qint16>(bytes);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return qFromLittleEndian<quint16>(bytes);
    case TINYGLTF_COMPONENT_TYPE_INT: return qFromLittleEndian<qint32>(bytes);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return qFromLittleEndian<quint32>(bytes);
    case TINYGLTF_COMPONENT_TYPE_FLOAT: return qFromLittleEndian<float>(bytes);
    default: return qFromLittleEndian<double>(bytes);
    }
}

std::size_t widthOf(const tinygltf::Accessor& accessor)
{
    return static_cast<std::size_t>(std::max(tinygltf::GetNumComponentsInType(accessor.type), 1));
}

/// Reads components as doubles or as indices. `stride` is 0 for tightly packed elements.
template <typename Number>
std::vector<Number> componentsIn(QByteArrayView bytes, std::size_t offset, std::size_t stride, std::size_t count,
                                 std::size_t width, int type)
{
    const int size = tinygltf::GetComponentSizeInBytes(type);
    if (size <= 0)
        throw GltfPartError(trMessage("there is no component type %1", type));
    stride = stride > 0 ? stride : width * size;
    const auto length = static_cast<std::size_t>(bytes.size());
    if (count > 0 && (offset > length || count > length || (count - 1) * stride + width * size > length - offset))
        throw GltfPartError(trMessage("an accessor runs past the end of its buffer view"));
    std::vector<Number> numbers(count * width);
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t part = 0; part < width; ++part) {
            const double number = componentAt(bytes.data() + offset + i * stride + part * size, type);
            const bool fits = std::is_floating_point_v<Number> || (number >= 0 && number < 2e9);
            numbers[i * width + part] = fits ? static_cast<Number>(number) : noIndex;
        }
    }
    return numbers;
}

} // namespace

QJsonValue extensionOf(const tinygltf::ExtensionMap& extensions, const std::string& name)
{
    const auto found = extensions.find(name);
    return found == extensions.end() ? QJsonValue(QJsonValue::Undefined) : jsonOf(found->second);
}

glm::dvec4 GltfNumbers::at(std::size_t index) const
{
    glm::dvec4 vector(0, 0, 0, 1);
    for (int part = 0; part < 4 && std::cmp_less(part, width); ++part)
        vector[part] = values[index * width + part];
    return vector;
}

double normalizedComponent(double number, int componentType)
{
    switch (componentType) {
    case TINYGLTF_COMPONENT_TYPE_BYTE: return std::max(number / 127, -1.0);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return number / 255;
    case TINYGLTF_COMPONENT_TYPE_SHORT: return std::max(number / 32767, -1.0);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return number / 65535;
    default: return number;
    }
}

GltfFile::GltfFile(ImportedModel& model) : m_file(model.path)
{
    const Chunks chunks = chunksOf(m_file.bytes(), model);
    m_binaryChunk = chunks.binary;
    m_json = parsedJson(chunks.json, model.path);
    const QByteArray text = jsonForParser(m_json.toObject());
    std::string error;
    std::string warning;
    if (!tinygltf::TinyGLTF().LoadASCIIFromString(&m_parts, &error, &warning, text.constData(), text.size(), {}))
        throw FileError(model.path, {}, trMessage("the glTF is not valid: %1", plainText(error)));
    if (!error.empty())
        model.losses.insert(
            trMessage("a part of the glTF is not valid, and is left out: %1", plainText(error).substr(0, 200)));
    loadBuffers(model);
}

void GltfFile::loadBuffers(ImportedModel& model)
{
    const QUrl base = QUrl::fromLocalFile(QFileInfo(model.path).absoluteFilePath());
    for (const QJsonValue buffer : json()["buffers"].toArray()) {
        const std::string uri = buffer["uri"].toString().toStdString();
        if (uri.empty() || buffer["extensions"]["EXT_meshopt_compression"]["fallback"].toBool()) {
            m_buffers.push_back(m_buffers.empty() ? QByteArray::fromRawData(m_binaryChunk.data(), m_binaryChunk.size())
                                                  : QByteArray());
            continue;
        }
        const std::optional<Resource> resource = UrlResolver().resolve(uri, base);
        if (!resource)
            throw FileError(model.path, {}, trMessage("the model's buffer \"%1\" was not found", uri.substr(0, 200)));
        if (resource->url.isLocalFile())
            model.sideFiles << resource->url.toLocalFile();
        m_buffers.push_back(resource->read());
    }
}

QByteArrayView GltfFile::bytesIn(int buffer, std::size_t offset, std::size_t length) const
{
    const QByteArray& bytes = entryOf(m_buffers, buffer, "buffer");
    if (std::cmp_greater(offset, bytes.size()) || length > bytes.size() - offset)
        throw GltfPartError(trMessage("buffer %1 is cut short", buffer));
    return {bytes.constData() + offset, static_cast<qsizetype>(length)};
}

void GltfFile::allowZeros(std::size_t count)
{
    // A sparse morph target has an element for each vertex, so a valid file's zeros are in proportion to its data.
    constexpr std::size_t inAnyFile = 1 << 18;
    constexpr std::size_t perByte = 16;
    std::size_t allowed = inAnyFile;
    for (const QByteArray& buffer : m_buffers)
        allowed += perByte * buffer.size();
    if (m_zeroCount + count > allowed)
        throw GltfPartError(trMessage("an accessor has %1 elements, but the file has no data for them", count));
    m_zeroCount += count;
}

QByteArray GltfFile::unpacked(const QJsonValue& meshopt) const
{
    const QByteArrayView packed =
        bytesIn(meshopt["buffer"].toInt(-1), meshopt["byteOffset"].toInteger(), meshopt["byteLength"].toInteger());
    const std::size_t count = meshopt["count"].toInteger();
    const std::size_t stride = meshopt["byteStride"].toInteger();
    const QString mode = meshopt["mode"].toString();
    const QString filter = meshopt["filter"].toString("NONE");
    // The decoders assert these conditions, so they are checked first.
    const bool fitsMode = mode == "ATTRIBUTES" ? stride > 0 && stride <= 256 && stride % 4 == 0
                                               : (stride == 2 || stride == 4) && (mode == "INDICES" || count % 3 == 0);
    const bool fitsFilter = filter == "NONE" || (filter == "EXPONENTIAL" && stride % 4 == 0) ||
                            (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) ||
                            (filter == "QUATERNION" && stride == 8);
    if (!fitsMode || !fitsFilter || count > limits::fileBytes / stride)
        throw GltfPartError(trMessage("meshopt data has a mode, filter or size that cannot be read"));
    // No version of the codec packs tighter than this.
    constexpr std::size_t bestRatio = 1024;
    if (count * stride > bestRatio * packed.size())
        throw GltfPartError(trMessage("meshopt data has %1 elements, but too few bytes for them", count));
    QByteArray bytes(static_cast<qsizetype>(count * stride), 0);
    const auto* source = reinterpret_cast<const uchar*>(packed.data());
    void* target = bytes.data();
    const int status = mode == "ATTRIBUTES" ? meshopt_decodeVertexBuffer(target, count, stride, source, packed.size())
                       : mode == "INDICES"  ? meshopt_decodeIndexSequence(target, count, stride, source, packed.size())
                                            : meshopt_decodeIndexBuffer(target, count, stride, source, packed.size());
    if (status != 0)
        throw GltfPartError(trMessage("meshopt data is damaged, or of a newer version"));
    if (filter != "NONE")
        (filter == "OCTAHEDRAL"   ? meshopt_decodeFilterOct
         : filter == "QUATERNION" ? meshopt_decodeFilterQuat
                                  : meshopt_decodeFilterExp)(bytes.data(), count, stride);
    return bytes;
}

QByteArrayView GltfFile::view(int index)
{
    const tinygltf::BufferView& view = entryOf(m_parts.bufferViews, index, "buffer view");
    if (!m_unpackedViews.contains(index)) {
        QJsonValue meshopt = extensionOf(view.extensions, "EXT_meshopt_compression");
        if (!meshopt.isObject())
            meshopt = extensionOf(view.extensions, "KHR_meshopt_compression");
        if (!meshopt.isObject())
            return bytesIn(view.buffer, view.byteOffset, view.byteLength);
        m_unpackedViews.emplace(index, unpacked(meshopt));
    }
    return m_unpackedViews.at(index);
}

template <typename Number> std::vector<Number> GltfFile::numbersOf(const tinygltf::Accessor& accessor)
{
    const std::size_t width = widthOf(accessor);
    if (accessor.count > limits::modelListItems / width)
        throw GltfPartError(trMessage("an accessor has more than the limit of %1 numbers", limits::modelListItems));
    std::vector<Number> numbers;
    // The last buffer view is a placeholder for accessors that have no view.
    if (accessor.bufferView == std::ssize(m_parts.bufferViews) - 1) {
        allowZeros(accessor.count);
        numbers.resize(accessor.count * width);
    } else {
        const QByteArrayView bytes = view(accessor.bufferView);
        numbers = componentsIn<Number>(bytes, accessor.byteOffset, m_parts.bufferViews[accessor.bufferView].byteStride,
                                       accessor.count, width, accessor.componentType);
    }
    if (const auto& sparse = accessor.sparse; sparse.isSparse) {
        const auto places = componentsIn<std::int32_t>(view(sparse.indices.bufferView), sparse.indices.byteOffset, 0,
                                                       sparse.count, 1, sparse.indices.componentType);
        const auto values = componentsIn<Number>(view(sparse.values.bufferView), sparse.values.byteOffset, 0,
                                                 sparse.count, width, accessor.componentType);
        for (std::size_t i = 0; i < places.size(); ++i) {
            if (places[i] == noIndex || std::cmp_greater_equal(places[i], accessor.count))
                throw GltfPartError(trMessage("a sparse accessor names an element that it does not have"));
            std::copy_n(&values[i * width], width, &numbers[static_cast<std::size_t>(places[i]) * width]);
        }
    }
    return numbers;
}

GltfNumbers GltfFile::accessor(int index)
{
    const tinygltf::Accessor& accessor = entryOf(m_parts.accessors, index, "accessor");
    GltfNumbers numbers{widthOf(accessor), numbersOf<double>(accessor)};
    for (std::size_t i = 0; accessor.normalized && i < numbers.values.size(); ++i)
        numbers.values[i] = normalizedComponent(numbers.values[i], accessor.componentType);
    return numbers;
}

std::vector<std::int32_t> GltfFile::indices(int index)
{
    return numbersOf<std::int32_t>(entryOf(m_parts.accessors, index, "accessor"));
}

} // namespace patina
