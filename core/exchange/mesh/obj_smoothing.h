#pragma once

#include "core/exchange/shared/imported_mesh.h"

#include <span>

namespace patina {

/// The faces, lines or points that one material has in one group of an OBJ. Its indices are into the file's lists.
struct ObjPart {
    static constexpr std::int64_t flat = 0;
    static constexpr std::int64_t unstated = -1; ///< The group of faces before the file's first `s`.

    /// The smoothing group of the faces from one corner up to the next run.
    struct SmoothingRun {
        std::size_t firstCorner;
        std::int64_t group;
    };

    ImportedMesh mesh;
    bool hasNormals = false;
    bool hasTexture = false;
    std::vector<SmoothingRun> smoothing = {};
};

/// Smooths faces without normals where they share a vertex and a smoothing group, and nowhere else. A part gets a
/// crease angle if that gives the same result. Otherwise it gets normals, which are added to the file's list.
void applySmoothingGroups(std::span<ObjPart* const> surfaces, const std::vector<glm::vec3>& positions,
                          std::vector<glm::vec3>& normals);

} // namespace patina
