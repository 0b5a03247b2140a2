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

/// The lists and the one buffer of a glTF that is being written. What is equal is stored once.
class GltfBuilder {
public:
    /// What an accessor is for.
    enum class Target : std::uint16_t { Other = 0, Vertices = 34962, Indices = 34963 };

    // Each gives the entry's index.
    int add(const QString& list, const QJsonObject& entry);
    int addOnce(const QString& list, const QJsonObject& entry);
    int addBytes(const QByteArray& bytes, Target target = Target::Other, int stride = 0);
    /// `width` of them to an element. `hasBounds` adds the least and the greatest.
    int addFloats(std::vector<float> numbers, int width, Target target, bool hasBounds = false);
    int addIndices(const std::vector<std::int32_t>& indices, std::size_t vertexCount);

    template <typename Vector> int addVertices(const std::vector<Vector>& vectors, bool hasBounds = false)
    {
        const auto* first = reinterpret_cast<const float*>(vectors.data());
        return addFloats({first, first + vectors.size() * Vector::length()}, Vector::length(), Target::Vertices,
                         hasBounds);
    }

    /// Sets a value by a path such as the material table's, and declares the extensions on it.
    void set(QJsonObject& object, std::string_view path, const QJsonValue& value);
    void require(const QString& extension) { m_required.insert(extension); }

    /// `top` has what stands beside the lists.
    QByteArray bytes(QJsonObject top, bool binary) const;

private:
    std::map<QString, QJsonArray> m_lists;
    std::map<QString, QHash<QByteArray, int>> m_entries;
    std::map<std::pair<Target, int>, QHash<QByteArray, int>> m_views; ///< By target and stride, then by their bytes.
    std::set<QString> m_used;
    std::set<QString> m_required;
    QByteArray m_buffer;
};

} // namespace patina
