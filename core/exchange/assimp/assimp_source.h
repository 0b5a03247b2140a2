#pragma once

#include <QByteArray>
#include <QString>

#include <glm/glm.hpp>

#include <map>
#include <optional>

namespace patina {

/// What Assimp is given to read. It knows no gzip, and reads every number as a float. So a file is unpacked first, and
/// in the text of COLLADA, OFF and DXF, map coordinates are counted from a local origin.
struct AssimpSource {
    /// Throws FileError.
    explicit AssimpSource(const QString& file);

    /// What has been taken off the points of the mesh with this name.
    glm::dvec3 originOf(const std::string& mesh) const;

    std::string path; ///< Without ".gz".
    std::optional<QByteArray> content; ///< If it is not that of the file.
    glm::dvec3 commonOrigin{0};
    std::map<std::string, glm::dvec3> origins;
};

} // namespace patina
