#pragma once

#include "core/exchange/shared/imported_values.h"

#include <QHash>
#include <QJsonArray>
#include <QJsonObject>

#include <map>

namespace patina {

template <typename Vector> QJsonArray jsonList(const Vector& vector)
{
    QJsonArray numbers;
    for (int i = 0; i < Vector::length(); ++i)
        numbers << shortestFloat(vector[i]);
    return numbers;
}

/// Collects the lists and the single buffer of a glTF that is being written. Equal data is stored once.
class GltfBuilder {
public:
    /// What an accessor is for.
    enum class Target : std::uint16_t { Other = 0, Vertices = 34962, Indices = 34963 };

    /// With `compressesMeshes`, vertices and triangles are written with EXT_meshopt_compression.
    explicit GltfBuilder(bool compressesMeshes) : m_compressesMeshes(compressesMeshes) {}

    // Each of these returns the entry's index.
    int add(const QString& list, const QJsonObject& entry);
    int addOnce(const QString& list, const QJsonObject& entry);
    int addBytes(const QByteArray& bytes, Target target = Target::Other, int stride = 0);
    /// Adds an accessor with `width` numbers in each element. `hasBounds` also writes its min and max.
    int addFloats(std::vector<float> numbers, int width, Target target, bool hasBounds = false);
    int addIndices(const std::vector<std::int32_t>& indices, std::size_t vertexCount, bool areTriangles);

    template <typename Vector> int addVertices(const std::vector<Vector>& vectors, bool hasBounds = false)
    {
        const auto* first = reinterpret_cast<const float*>(vectors.data());
        return addFloats({first, first + vectors.size() * Vector::length()}, Vector::length(), Target::Vertices,
                         hasBounds);
    }

    /// Sets a value at a path like those of the material table, and declares the extensions that the path names.
    void set(QJsonObject& object, std::string_view path, const QJsonValue& value);
    void require(const QString& extension) { m_required.insert(extension); }

    /// Returns the finished file. `top` holds the top-level members other than the lists.
    QByteArray bytes(QJsonObject top, bool binary) const;

private:
    /// `meshopt` has the members of the extension that say how to unpack the bytes.
    int addCompressed(const QByteArray& bytes, QJsonObject meshopt, Target target);

    bool m_compressesMeshes;
    qint64 m_unpackedSize = 0; ///< That of the second buffer, which a viewer fills as it unpacks the first.
    QHash<QByteArray, int> m_compressed;
    std::map<QString, QJsonArray> m_lists;
    std::map<QString, QHash<QByteArray, int>> m_entries;
    std::map<std::pair<Target, int>, QHash<QByteArray, int>> m_views; ///< By target and stride, then by their bytes.
    std::set<QString> m_used;
    std::set<QString> m_required;
    QByteArray m_buffer;
};

} // namespace patina
