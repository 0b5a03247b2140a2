#include "core/exchange/mesh/obj_smoothing.h"

#include "core/geometry/normals.h"

#include <tsl/robin_map.h>

namespace patina {
namespace {

/// A little over pi, so that no edge is a crease.
constexpr float noCreases = 3.1416F;

/// Returns, for each part, whether it shares a vertex with another part.
std::vector<bool> partsThatTouch(std::span<ObjPart* const> parts, std::size_t vertexCount)
{
    const auto isSmooth = [](const ObjPart::SmoothingRun& run) { return run.group > 0; };
    std::vector<bool> touches(parts.size());
    std::vector<std::int32_t> owners;
    for (std::int32_t part = 0; parts.size() > 1 && part < std::ssize(parts); ++part) {
        if (std::ranges::none_of(parts[part]->smoothing, isSmooth))
            continue;
        owners.resize(vertexCount, -1);
        for (const std::int32_t vertex : parts[part]->mesh.corners) {
            if (vertex < 0 || std::cmp_greater_equal(vertex, vertexCount))
                continue;
            if (owners[vertex] >= 0 && owners[vertex] != part)
                touches[part] = touches[owners[vertex]] = true;
            owners[vertex] = part;
        }
    }
    return touches;
}

/// Sums the normals of the faces that share a vertex and a smoothing group.
class GroupNormals {
public:
    GroupNormals(const std::vector<glm::vec3>& positions, std::vector<glm::vec3>& normals)
        : m_positions(positions), m_normals(normals), m_givenCount(std::ssize(normals))
    {
    }

    void add(ObjPart& part)
    {
        const Value::Integers& corners = part.mesh.corners;
        part.mesh.normalIndices.resize(corners.size(), -1);
        part.hasNormals = true;
        auto run = part.smoothing.begin();
        for (std::size_t first = 0, end = 0; end < corners.size(); ++end) {
            if (corners[end] >= 0)
                continue;
            if (run + 1 != part.smoothing.end() && run[1].firstCorner == first)
                ++run;
            addFace(std::span(corners).subspan(first, end - first), std::span(part.mesh.normalIndices).subspan(first),
                    run->group);
            first = end + 1;
        }
    }

    void finish()
    {
        for (glm::vec3& sum : std::span(m_normals).subspan(m_givenCount))
            sum = glm::round(unitOrZero(sum) * 1e5F) / 1e5F;
    }

    /// Whether the index is of a normal that the file gives.
    bool isGiven(std::int32_t index) const { return index >= 0 && index < m_givenCount; }

private:
    void addFace(std::span<const std::int32_t> face, std::span<std::int32_t> indices, std::int64_t group)
    {
        const auto at = [&](std::size_t corner) {
            return face[corner] < std::ssize(m_positions) ? m_positions[face[corner]] : glm::vec3(0);
        };
        glm::vec3 area(0);
        for (std::size_t i = 2; i < face.size(); ++i)
            area += glm::cross(at(i - 1) - at(0), at(i) - at(0));
        const glm::vec3 own = unitOrZero(area);
        const auto flatIndex = static_cast<std::int32_t>(m_normals.size());
        if (group <= 0)
            m_normals.push_back(own);
        for (std::size_t i = 0; i < face.size(); ++i) {
            if (!isGiven(indices[i]))
                indices[i] = group > 0 ? addToSum(face[i], group, own) : flatIndex;
        }
    }

    std::int32_t addToSum(std::int32_t vertex, std::int64_t group, glm::vec3 normal)
    {
        // An odd factor spreads the groups over the table's low bits.
        const std::uint64_t key = static_cast<std::uint64_t>(group) * 0x9E3779B97F4A7C15 + vertex;
        const auto [entry, isNew] = m_sums.try_emplace(key, static_cast<std::int32_t>(m_normals.size()));
        if (isNew)
            m_normals.emplace_back(0);
        m_normals[entry->second] += normal;
        return entry->second;
    }

    const std::vector<glm::vec3>& m_positions;
    std::vector<glm::vec3>& m_normals;
    std::ptrdiff_t m_givenCount;
    tsl::robin_map<std::uint64_t, std::int32_t> m_sums;
};

} // namespace

void applySmoothingGroups(std::span<ObjPart* const> surfaces, const std::vector<glm::vec3>& positions,
                          std::vector<glm::vec3>& normals)
{
    GroupNormals sums(positions, normals);
    std::vector<ObjPart*> lacking;
    for (ObjPart* part : surfaces) {
        const ImportedMesh& mesh = part->mesh;
        bool hasAll = part->hasNormals;
        for (std::size_t i = 0; hasAll && i < mesh.corners.size(); ++i)
            hasAll = mesh.corners[i] < 0 || sums.isGiven(mesh.normalIndices[i]);
        if (!hasAll)
            lacking.push_back(part);
    }
    const std::vector<bool> touches = partsThatTouch(lacking, positions.size());
    for (std::size_t i = 0; i < lacking.size(); ++i) {
        ObjPart& part = *lacking[i];
        const std::int64_t group = part.smoothing.front().group;
        if (part.hasNormals || part.smoothing.size() > 1 || touches[i])
            sums.add(part);
        else if (group != ObjPart::unstated)
            part.mesh.creaseAngle = group == ObjPart::flat ? 0 : noCreases;
    }
    sums.finish();
}

} // namespace patina
