#include "core/exchange/gltf/writer/gltf_builder.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/gltf/gltf_conventions.h"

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

int GltfBuilder::addFloats(std::vector<float> numbers, int width, Target target, bool hasBounds)
{
    std::ranges::replace_if(numbers, [](float number) { return !std::isfinite(number); }, 0.F);
    QJsonObject accessor{
        {"bufferView", addBytes(littleEndian(numbers), target, target == Target::Vertices ? 4 * width : 0)},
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

int GltfBuilder::addIndices(const std::vector<std::int32_t>& indices, std::size_t vertexCount)
{
    // glTF forbids the greatest value of a type as an index.
    const bool areShort = vertexCount < 0xFFFF;
    const QByteArray bytes =
        areShort ? littleEndian(std::vector<quint16>(indices.begin(), indices.end())) : littleEndian(indices);
    return addOnce("accessors", {{"bufferView", addBytes(bytes, Target::Indices)},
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
        top["buffers"] = QJsonArray{buffer};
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
