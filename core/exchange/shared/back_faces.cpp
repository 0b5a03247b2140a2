#include "core/exchange/shared/back_faces.h"

#include <tsl/robin_set.h>

#include <bit>

namespace patina {
namespace {

std::uint64_t mixedHash(std::uint64_t sum, std::uint64_t more)
{
    sum = (sum + more) * 0x9E3779B97F4A7C15;
    return sum ^ sum >> 29;
}

std::uint64_t hashOfPoint(glm::vec3 point)
{
    // Adding 0 makes -0 the same as 0.
    const auto bits = std::bit_cast<glm::uvec3>(point + 0.F);
    return mixedHash(mixedHash(mixedHash(1, bits.x), bits.y), bits.z);
}

/// Calls `visit(hash, hashOfTwin)` for each face, until that returns false. A hash is a sum over the face's edges, so
/// it does not matter at which corner the face starts.
template <typename Visit> bool allFaceHashes(const ImportedMesh& mesh, Visit visit)
{
    std::uint64_t forwards = 0;
    std::uint64_t backwards = 0;
    for (std::size_t first = 0, i = 0; i < mesh.corners.size(); ++i) {
        if (mesh.corners[i] < 0) {
            if (!visit(forwards, backwards))
                return false;
            forwards = backwards = 0;
            first = i + 1;
            continue;
        }
        const std::uint64_t from = hashOfPoint(mesh.positions[mesh.corners[i]]);
        const std::uint64_t to = hashOfPoint(mesh.positions[mesh.corners[mesh.corners[i + 1] < 0 ? first : i + 1]]);
        forwards += mixedHash(mixedHash(0, from), to);
        backwards += mixedHash(mixedHash(0, to), from);
    }
    return true;
}

} // namespace

void hideBacksOfTwinFaces(std::span<ImportedMesh* const> meshes, ImportLosses& losses)
{
    tsl::robin_set<std::uint64_t> faces;
    for (ImportedMesh* mesh : meshes) {
        mesh->dropInvalidParts(losses);
        mesh->turnFacesToNormals();
        allFaceHashes(*mesh, [&](std::uint64_t face, std::uint64_t) {
            faces.insert(face);
            return true;
        });
    }
    for (ImportedMesh* mesh : meshes)
        mesh->isSolid = allFaceHashes(*mesh, [&](std::uint64_t, std::uint64_t twin) { return faces.contains(twin); });
}

} // namespace patina
