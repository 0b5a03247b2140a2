#pragma once

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/exchange/shared/mapped_file.h"

#include <QJsonObject>

#include <tiny_gltf.h>

namespace patina {

/// A fault that costs one part of a glTF, and not the whole.
class GltfFault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws GltfFault if the file has no such entry.
template <typename T> const T& entryOf(const std::vector<T>& list, int index, const char* kind)
{
    if (index < 0 || index >= std::ssize(list))
        throw GltfFault(trMessage("there is no %1 %2", kind, index));
    return list[index];
}

/// An extension's object; undefined if there is none.
QJsonValue extensionOf(const tinygltf::ExtensionMap& extensions, const std::string& name);

/// What an accessor holds, with normalized integers as their fractions.
struct GltfNumbers {
    std::size_t width = 1;
    std::vector<double> values = {};

    std::size_t count() const { return values.size() / width; }
    /// What is narrower is filled with `0 0 0 1`.
    glm::dvec4 at(std::size_t index) const;

    template <typename Vector> std::vector<Vector> as() const
    {
        std::vector<Vector> vectors(count());
        for (std::size_t i = 0; i < vectors.size(); ++i)
            vectors[i] = Vector(at(i));
        return vectors;
    }
};

inline constexpr std::int32_t noIndex = -2; ///< -1 would end a face.

/// The share of its range that a normalized integer of a component type stands for.
double normalizedComponent(double number, int componentType);

/// A .gltf or .glb with its buffers.
class GltfFile {
public:
    /// Throws FileError.
    explicit GltfFile(ImportedModel& model);

    /// Without buffers, images, textures and materials.
    const tinygltf::Model& parts() const { return m_parts; }
    /// For those, since the material table names their keys by JSON paths.
    const QJsonValue& json() const { return m_json; }

    // These throw GltfFault.
    QByteArrayView view(int index);
    GltfNumbers accessor(int index);
    /// An accessor of indices. One that no vertex can have is `noIndex`.
    std::vector<std::int32_t> indices(int index);

private:
    template <typename Number> std::vector<Number> numbersOf(const tinygltf::Accessor& accessor);
    void loadBuffers(ImportedModel& model);
    QByteArrayView bytesIn(int buffer, std::size_t offset, std::size_t length) const;
    /// For an accessor with no buffer view, which is zeros. Throws GltfFault once a file asks for too many.
    void allowZeros(std::size_t count);
    QByteArray unpacked(const QJsonValue& meshopt) const;

    MappedFile m_file;
    QByteArrayView m_binaryChunk;
    QJsonValue m_json;
    tinygltf::Model m_parts;
    std::vector<QByteArray> m_buffers;
    std::size_t m_zeroCount = 0;
    std::map<int, QByteArray> m_unpackedViews;
};

} // namespace patina
