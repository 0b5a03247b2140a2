#include "core/geometry/triangle_mesh.h"

#include "core/geometry/builders.h"
#include "core/geometry/normals.h"
#include "core/jobs/parallel.h"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace patina {

namespace {

constexpr std::size_t trianglesPerRun = 1 << 15;

bool goesByPoints(const Node& set)
{
    const auto isByPoints = [&](Id list, Id indices, Id perVertex) {
        return !set.child(list) || (set.integers(indices).empty() && (!set.field(perVertex) || set.flag(perVertex)));
    };
    return isByPoints("normal", "normalIndex", "normalPerVertex") &&
           isByPoints("color", "colorIndex", "colorPerVertex") && isByPoints("texCoord", "texCoordIndex", {}) &&
           !set.child("fogCoord") && !set.child("attrib");
}

/// Returns no indices unless every face is a triangle.
std::vector<std::uint32_t> triangleIndicesOf(const Node& set)
{
    if (const Value::Integers& given = set.integers("index"); !given.empty())
        return given.size() % 3 == 0 ? std::vector<std::uint32_t>(given.begin(), given.end())
                                     : std::vector<std::uint32_t>();
    const Value::Integers& given = set.integers("coordIndex");
    std::vector<std::uint32_t> indices;
    indices.reserve(given.size() / 4 * 3 + 3);
    for (std::size_t i = 0; i < given.size(); ++i) {
        if ((given[i] < 0) != (i % 4 == 3))
            return {};
        if (given[i] >= 0)
            indices.push_back(given[i]);
    }
    indices.resize(indices.size() / 3 * 3);
    return indices;
}

/// Returns nothing if an index refers to a missing point.
std::optional<std::size_t> usedPointCount(const Mesh& mesh)
{
    std::vector<char> isUsed(mesh.positions.size());
    for (const std::uint32_t index : mesh.indices) {
        if (index >= isUsed.size())
            return std::nullopt;
        isUsed[index] = 1;
    }
    return std::ranges::count(isUsed, 1);
}

glm::vec3 normalOfTriangle(const Mesh& mesh, std::size_t triangle)
{
    const auto corner = [&](std::size_t i) { return mesh.positions[mesh.indices[3 * triangle + i]]; };
    return unitOrZero(glm::cross(corner(1) - corner(0), corner(2) - corner(0)));
}

/// Each corner becomes a vertex of its own.
Mesh faceted(const Mesh& mesh)
{
    Mesh facets = mesh.withNoVertices();
    const auto spread = [&](const auto& from, auto& to) {
        to.reserve(from.empty() ? 0 : mesh.indices.size());
        for (std::size_t i = 0; !from.empty() && i < mesh.indices.size(); ++i)
            to.push_back(from[mesh.indices[i]]);
    };
    // Most of the time goes on getting fresh memory, so each list is a task of its own.
    const std::array<std::function<void()>, 3> tasks{
        [&] {
            facets.normals.reserve(mesh.indices.size());
            for (std::size_t triangle = 0; triangle < mesh.indices.size() / 3; ++triangle)
                facets.normals.insert(facets.normals.end(), 3, normalOfTriangle(mesh, triangle));
        },
        [&] {
            spread(mesh.positions, facets.positions);
            spread(mesh.colors, facets.colors);
            facets.indices.resize(mesh.indices.size());
            std::iota(facets.indices.begin(), facets.indices.end(), 0);
        },
        [&] {
            for (std::size_t set = 0; set < mesh.textureCoordinates.size(); ++set)
                spread(mesh.textureCoordinates[set].points, facets.textureCoordinates[set].points);
        }};
    inParallel(tasks.size(), 1, [&](std::size_t task, std::size_t) { tasks.at(task)(); });
    return facets;
}

/// `corners` are the positions among the indices that use one point. The point gets a vertex for each normal that they
/// need.
void splitAtCrease(Mesh& mesh, std::span<const std::uint32_t> corners, const std::vector<glm::vec3>& faces,
                   const CreaseRule& rule)
{
    constexpr std::size_t searchLength = 12;
    const std::uint32_t point = mesh.indices[corners.front()];
    const std::size_t firstCopy = mesh.positions.size();
    for (const std::uint32_t corner : corners) {
        const glm::vec3 normal =
            rule.blend(faces[corner / 3], corners.size(), [&](std::size_t i) { return faces[corners[i] / 3]; });
        if (corner == corners.front() || mesh.normals[point] == normal) {
            mesh.normals[point] = normal;
            continue;
        }
        const auto recent = std::span(mesh.normals).last(std::min(mesh.normals.size() - firstCopy, searchLength));
        const auto fromEnd = static_cast<std::size_t>(recent.end() - std::ranges::find(recent, normal));
        mesh.indices[corner] =
            fromEnd > 0 ? static_cast<std::uint32_t>(mesh.normals.size() - fromEnd) : mesh.copyVertex(mesh, point);
        mesh.normals[mesh.indices[corner]] = normal;
    }
}

void addSmoothNormals(Mesh& mesh, const CreaseRule& rule)
{
    std::vector<glm::vec3> faces(mesh.indices.size() / 3);
    inParallel(faces.size(), trianglesPerRun, [&](std::size_t begin, std::size_t end) {
        for (std::size_t triangle = begin; triangle < end; ++triangle)
            faces[triangle] = normalOfTriangle(mesh, triangle);
    });
    mesh.normals.assign(mesh.positions.size(), glm::vec3(0));
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner)
        mesh.normals[mesh.indices[corner]] += faces[corner / 3];
    for (glm::vec3& sum : mesh.normals)
        sum = CreaseRule::meanOf(sum);

    std::vector<char> isCreased(mesh.positions.size());
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        if (!rule.allowsMean(faces[corner / 3], mesh.normals[mesh.indices[corner]]))
            isCreased[mesh.indices[corner]] = 1;
    }
    std::vector<std::uint32_t> creased;
    for (std::uint32_t corner = 0; corner < mesh.indices.size(); ++corner) {
        if (isCreased[mesh.indices[corner]] != 0)
            creased.push_back(corner);
    }
    std::ranges::stable_sort(creased, {}, [&](std::uint32_t corner) { return mesh.indices[corner]; });
    for (auto first = creased.begin(); first != creased.end();) {
        const auto end = std::find_if(
            first, creased.end(), [&](std::uint32_t corner) { return mesh.indices[corner] != mesh.indices[*first]; });
        splitAtCrease(mesh, {std::exchange(first, end), end}, faces, rule);
    }
}

} // namespace

std::optional<Mesh> largeTriangleMesh(const Node& set, NodeReader& reader)
{
    constexpr std::size_t manyIndices = 30'000;
    const bool isFaceSet = set.is(MeshKind::Faces);
    if ((!isFaceSet && set.kind() != Id("IndexedTriangleSet")) ||
        set.integers(isFaceSet ? Id("coordIndex") : Id("index")).size() < manyIndices || !goesByPoints(set))
        return std::nullopt;
    std::vector<std::uint32_t> indices = triangleIndicesOf(set);
    if (indices.empty())
        return std::nullopt;
    Mesh mesh = polygonsWithData(set, reader, VertexChoice::Used).data;
    mesh.indices = std::move(indices);
    const auto fits = [&](const auto& list) { return list.empty() || list.size() == mesh.positions.size(); };
    const std::optional<std::size_t> used = usedPointCount(mesh);
    if (!used || !fits(mesh.normals) || !fits(mesh.colors) ||
        !std::ranges::all_of(mesh.textureCoordinates, fits, &TextureCoordinates::points))
        return std::nullopt;
    if (*used < mesh.positions.size())
        mesh = mesh.withOnly(mesh.indices);
    for (std::size_t i = set.flag("ccw") ? mesh.indices.size() : 0; i < mesh.indices.size(); i += 3)
        std::swap(mesh.indices[i + 1], mesh.indices[i + 2]);
    for (const glm::vec3& point : mesh.positions)
        mesh.bounds.add(point);
    if (mesh.textureCoordinates.empty())
        mesh.textureCoordinates.push_back(boxTextureCoordinates(mesh.positions, mesh.bounds));
    const float creaseAngle = isFaceSet                     ? set.real("creaseAngle")
                              : set.flag("normalPerVertex") ? std::numbers::pi_v<float>
                                                            : 0;
    if (mesh.normals.empty() && creaseAngle <= 0)
        return faceted(mesh);
    if (mesh.normals.empty())
        addSmoothNormals(mesh, CreaseRule(creaseAngle));
    return mesh;
}

} // namespace patina
