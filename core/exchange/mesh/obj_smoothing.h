#pragma once

#include "core/exchange/shared/imported_mesh.h"

#include <span>

namespace patina {

/// The faces, lines or points that one material has in one group of an OBJ. Its indices are into the file's lists.
struct ObjPart {
    static constexpr std::int64_t flat = 0;
    static constexpr std::int64_t unstated = -1; ///< Before the file's first `s`.

    /// The faces from one corner on, up to the next run.
    struct SmoothingRun {
        std::size_t firstCorner;
        std::int64_t group;
    };

    ImportedMesh mesh;
    bool hasNormals = false;
    bool hasTexture = false;
    std::vector<SmoothingRun> smoothing = {};
};

/// Makes faces without normals smooth where they share a vertex and a smoothing group, and nowhere else. A part gets a
/// crease angle where that can say it, and otherwise normals, which are added to the file's.
void applySmoothingGroups(std::span<ObjPart* const> surfaces, const std::vector<glm::vec3>& positions,
                          std::vector<glm::vec3>& normals);

} // namespace patina
