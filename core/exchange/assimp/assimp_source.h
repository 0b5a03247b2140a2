#pragma once

#include <QByteArray>
#include <QString>

#include <glm/glm.hpp>

#include <map>
#include <optional>

namespace patina {

/// The input that Assimp is given. Assimp cannot read gzip, and reads every number as a float. So the file is unpacked
/// first, and map coordinates in COLLADA, OFF and DXF text are made relative to a local origin.
struct AssimpSource {
    /// Throws FileError.
    explicit AssimpSource(const QString& file);

    /// Returns the origin that was subtracted from the points of the mesh with this name.
    glm::dvec3 originOf(const std::string& mesh) const;

    std::string path; ///< The file's path without ".gz".
    std::optional<QByteArray> content; ///< The bytes to read, if they differ from the file's.
    glm::dvec3 commonOrigin{0};
    std::map<std::string, glm::dvec3> origins;
};

} // namespace patina
