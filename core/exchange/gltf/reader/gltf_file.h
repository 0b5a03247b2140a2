#pragma once

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/exchange/shared/mapped_file.h"

#include <QJsonObject>

#include <tiny_gltf.h>

namespace patina {

/// An error that makes the reader skip one part of a glTF, instead of refusing the whole file.
class GltfPartError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws GltfPartError if the file has no such entry.
template <typename T> const T& entryOf(const std::vector<T>& list, int index, const char* kind)
{
    if (index < 0 || index >= std::ssize(list))
        throw GltfPartError(trMessage("there is no %1 %2", kind, index));
    return list[index];
}

/// Returns an extension's object, which is undefined if there is none.
QJsonValue extensionOf(const tinygltf::ExtensionMap& extensions, const std::string& name);

/// The numbers of an accessor. Normalized integers are converted to fractions.
struct GltfNumbers {
    std::size_t width = 1;
    std::vector<double> values = {};

    std::size_t count() const { return values.size() / width; }
    /// Returns one element. Missing components are taken from `0 0 0 1`.
    glm::dvec4 at(std::size_t index) const;

    template <typename Vector> std::vector<Vector> as() const
    {
        std::vector<Vector> vectors(count());
        for (std::size_t i = 0; i < vectors.size(); ++i)
            vectors[i] = Vector(at(i));
        return vectors;
    }
};

inline constexpr std::int32_t noIndex = -2; ///< The value is not -1, because -1 ends a face.

/// Converts a normalized integer of a component type to the fraction that it stands for.
double normalizedComponent(double number, int componentType);

/// A .gltf or .glb with its buffers.
class GltfFile {
public:
    /// Throws FileError.
    explicit GltfFile(ImportedModel& model);

    /// Returns the parsed file, without its buffers, images, textures and materials.
    const tinygltf::Model& parts() const { return m_parts; }
    /// Returns the raw JSON, from which those parts are read, because the material table names keys by JSON paths.
    const QJsonValue& json() const { return m_json; }

    // These throw GltfPartError.
    QByteArrayView view(int index);
    GltfNumbers accessor(int index);
    /// Reads an accessor of indices. An index that no vertex can have becomes `noIndex`.
    std::vector<std::int32_t> indices(int index);

private:
    template <typename Number> std::vector<Number> numbersOf(const tinygltf::Accessor& accessor);
    void loadBuffers(ImportedModel& model);
    QByteArrayView bytesIn(int buffer, std::size_t offset, std::size_t length) const;
    /// Counts the zeros of an accessor with no buffer view. Throws GltfPartError once a file asks for too many.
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
