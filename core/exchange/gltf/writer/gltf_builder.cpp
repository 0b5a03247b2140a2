#include "core/exchange/gltf/writer/gltf_builder.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/gltf/gltf_conventions.h"
#include "core/exchange/gltf/writer/gltf_meshopt.h"

#include <QJsonDocument>
#include <QtEndian>

namespace patina {
namespace {

// glTF names component types by OpenGL's numbers.
constexpr int unsignedShorts = 5123;
constexpr int unsignedInts = 5125;
constexpr int floats = 5126;

template <typename T> QByteArray littleEndian(const std::vector<T>& numbers)
{
    QByteArray bytes(static_cast<qsizetype>(numbers.size() * sizeof(T)), Qt::Uninitialized);
    qToLittleEndian<T>(numbers.data(), std::ssize(numbers), bytes.data());
    return bytes;
}

QByteArray lengthWord(qsizetype number)
{
    return littleEndian(std::vector{static_cast<quint32>(number)});
}

/// How coarsely vertex data may be rounded. Positions go by their mesh's size, and all else runs from about 0 to 1.
float stepFor(const std::vector<float>& numbers, int width, bool arePositions)
{
    float reach = arePositions ? 0 : 1;
    for (std::size_t i = 0; arePositions && i < numbers.size(); ++i)
        reach = std::max(reach, std::abs(numbers[i] - numbers[i % width]));
    return reach / 8192;
}

} // namespace

int GltfBuilder::add(const QString& list, const QJsonObject& entry)
{
    return static_cast<int>((m_lists[list] << entry).size() - 1);
}

int GltfBuilder::addOnce(const QString& list, const QJsonObject& entry)
{
    const QByteArray key = QJsonDocument(entry).toJson(QJsonDocument::Compact);
    QHash<QByteArray, int>& known = m_entries[list];
    return known.contains(key) ? known[key] : known[key] = add(list, entry);
}

int GltfBuilder::addBytes(const QByteArray& bytes, Target target, int stride)
{
    QHash<QByteArray, int>& known = m_views[{target, stride}];
    if (const auto found = known.constFind(bytes); found != known.cend())
        return *found;
    QJsonObject view{{"buffer", 0}, {"byteOffset", m_buffer.size()}, {"byteLength", bytes.size()}};
    if (target != Target::Other)
        view["target"] = static_cast<int>(target);
    if (stride > 0)
        view["byteStride"] = stride;
    m_buffer.append(bytes).append(-bytes.size() & 3, 0);
    return known[bytes] = add("bufferViews", view);
}

int GltfBuilder::addCompressed(const QByteArray& bytes, QJsonObject meshopt, Target target)
{
    const QByteArray key = QJsonDocument(meshopt).toJson(QJsonDocument::Compact) + bytes;
    if (const auto found = m_compressed.constFind(key); found != m_compressed.cend())
        return *found;
    const qint64 length = meshopt["count"].toInteger() * meshopt["byteStride"].toInteger();
    QJsonObject view{
        {"buffer", 1}, {"byteOffset", m_unpackedSize}, {"byteLength", length}, {"target", static_cast<int>(target)}};
    if (target == Target::Vertices)
        view["byteStride"] = meshopt["byteStride"];
    meshopt["buffer"] = 0;
    meshopt["byteOffset"] = m_buffer.size();
    meshopt["byteLength"] = bytes.size();
    set(view, "extensions/EXT_meshopt_compression", meshopt);
    require("EXT_meshopt_compression");
    m_buffer.append(bytes).append(-bytes.size() & 3, 0);
    m_unpackedSize += length + (-length & 3);
    return m_compressed[key] = add("bufferViews", view);
}

int GltfBuilder::addFloats(std::vector<float> numbers, int width, Target target, bool hasBounds)
{
    std::ranges::replace_if(numbers, [](float number) { return !std::isfinite(number); }, 0.F);
    int view = 0;
    if (m_compressesMeshes && target == Target::Vertices) {
        const QByteArray packed =
            meshoptAttributes(roundedForMeshopt(numbers, stepFor(numbers, width, hasBounds)), width);
        view = addCompressed(packed,
                             {{"mode", "ATTRIBUTES"},
                              {"filter", "EXPONENTIAL"},
                              {"count", qint64{std::ssize(numbers) / width}},
                              {"byteStride", 4 * width}},
                             target);
    } else {
        view = addBytes(littleEndian(numbers), target, target == Target::Vertices ? 4 * width : 0);
    }
    QJsonObject accessor{{"bufferView", view},
                         {"componentType", floats},
                         {"type", width == 1 ? QString("SCALAR") : QString("VEC%1").arg(width)},
                         {"count", qint64{std::ssize(numbers) / width}}};
    QJsonArray least;
    QJsonArray greatest;
    for (int part = 0; hasBounds && part < width; ++part) {
        float low = numbers[part];
        float high = low;
        for (std::size_t i = part; i < numbers.size(); i += width) {
            low = std::min(low, numbers[i]);
            high = std::max(high, numbers[i]);
        }
        least << low;
        greatest << high;
    }
    if (hasBounds) {
        accessor["min"] = least;
        accessor["max"] = greatest;
    }
    return addOnce("accessors", accessor);
}

int GltfBuilder::addIndices(const std::vector<std::int32_t>& indices, std::size_t vertexCount, bool areTriangles)
{
    // glTF forbids the greatest value of a type as an index.
    const bool areShort = vertexCount < 0xFFFF;
    const int view =
        m_compressesMeshes && areTriangles
            ? addCompressed(
                  meshoptTriangles(indices, vertexCount),
                  {{"mode", "TRIANGLES"}, {"count", qint64{std::ssize(indices)}}, {"byteStride", areShort ? 2 : 4}},
                  Target::Indices)
            : addBytes(areShort ? littleEndian(std::vector<quint16>(indices.begin(), indices.end()))
                                : littleEndian(indices),
                       Target::Indices);
    return addOnce("accessors", {{"bufferView", view},
                                 {"componentType", areShort ? unsignedShorts : unsignedInts},
                                 {"type", "SCALAR"},
                                 {"count", qint64{std::ssize(indices)}}});
}

void GltfBuilder::set(QJsonObject& object, std::string_view path, const QJsonValue& value)
{
    if (path.starts_with("extensions/"))
        m_used.insert(toQt(split(path, "/").at(1)));
    setAt(object, path, value);
}

QByteArray GltfBuilder::bytes(QJsonObject top, bool binary) const
{
    for (const auto& [name, list] : m_lists)
        top[name] = list;
    for (const auto& [key, names] : {std::pair("extensionsUsed", m_used), {"extensionsRequired", m_required}}) {
        if (!names.empty())
            top[key] = QJsonArray::fromStringList({names.begin(), names.end()});
    }
    if (!m_buffer.isEmpty()) {
        QJsonObject buffer{{"byteLength", m_buffer.size()}};
        if (!binary)
            buffer["uri"] = QString::fromLatin1("data:application/octet-stream;base64," + m_buffer.toBase64());
        const QJsonObject unpacked{
            {"byteLength", m_unpackedSize},
            {"extensions", QJsonObject{{"EXT_meshopt_compression", QJsonObject{{"fallback", true}}}}}};
        top["buffers"] = m_unpackedSize > 0 ? QJsonArray{buffer, unpacked} : QJsonArray{buffer};
    }
    QByteArray json = QJsonDocument(top).toJson(binary ? QJsonDocument::Compact : QJsonDocument::Indented);
    if (!binary)
        return json;
    json.append(-json.size() & 3, ' ');
    const QByteArray start = lengthWord(json.size()) + "JSON" + json +
                             (m_buffer.isEmpty() ? QByteArray() : lengthWord(m_buffer.size()) + QByteArray("BIN\0", 4));
    return "glTF" + lengthWord(2) + lengthWord(12 + start.size() + m_buffer.size()) + start + m_buffer;
}

} // namespace patina
