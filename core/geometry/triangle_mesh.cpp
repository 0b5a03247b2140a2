#include "core/geometry/triangle_mesh.h"

#include "core/base/parallel.h"
#include "core/geometry/normals.h"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace patina {

namespace {

constexpr std::size_t trianglesPerRun = 1 << 15;

bool usesEachPoint(const Mesh& mesh)
{
    std::vector<char> isUsed(mesh.positions.size());
    for (const std::uint32_t index : mesh.indices) {
        if (index >= isUsed.size())
            return false;
        isUsed[index] = 1;
    }
    return std::ranges::count(isUsed, 0) == 0;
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

/// `corners` are those of one point, by their places among the indices. It gets a vertex for each normal that they
/// need.
void splitAtCrease(Mesh& mesh, std::span<const std::uint32_t> corners, const std::vector<glm::vec3>& faces,
                   float minCosine)
{
    // Around the tip of a huge fan a sample has to do, or the time would grow with the square.
    const std::size_t stride = corners.size() / 256 + 1;
    constexpr std::size_t searchLength = 12;
    const std::uint32_t point = mesh.indices[corners.front()];
    const std::size_t firstCopy = mesh.positions.size();
    for (const std::uint32_t corner : corners) {
        const glm::vec3 own = faces[corner / 3];
        glm::vec3 sum(0);
        for (std::size_t i = 0; i < corners.size(); i += stride) {
            if (const glm::vec3 other = faces[corners[i] / 3]; glm::dot(other, own) >= minCosine)
                sum += other;
        }
        const glm::vec3 normal = glm::dot(sum, sum) > 1e-12F ? glm::normalize(sum) : own;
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

/// By the rule of Normals.
void addSmoothNormals(Mesh& mesh, float creaseAngle)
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
        sum = glm::dot(sum, sum) > 1e-12F ? glm::normalize(sum) : glm::vec3(0);

    // Faces within half the crease angle of one direction are within all of it of each other.
    const float minCosine = std::cos(std::min(creaseAngle, std::numbers::pi_v<float>));
    const float nearCosine = std::sqrt((1 + minCosine) / 2);
    std::vector<char> isCreased(mesh.positions.size());
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const glm::vec3 mean = mesh.normals[mesh.indices[corner]];
        if (minCosine > -1 ? glm::dot(faces[corner / 3], mean) <= nearCosine : mean == glm::vec3(0))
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
        splitAtCrease(mesh, {std::exchange(first, end), end}, faces, minCosine);
    }
}

} // namespace

std::optional<Mesh> meshOfTriangles(Mesh data, float creaseAngle)
{
    const auto fits = [&](const auto& list) { return list.empty() || list.size() == data.positions.size(); };
    if (!fits(data.normals) || !fits(data.colors) ||
        !std::ranges::all_of(data.textureCoordinates, fits, &TextureCoordinates::points) || !usesEachPoint(data))
        return std::nullopt;
    for (const glm::vec3& point : data.positions)
        data.bounds.add(point);
    if (data.textureCoordinates.empty())
        data.textureCoordinates.push_back(boxTextureCoordinates(data.positions, data.bounds));
    if (data.normals.empty() && creaseAngle <= 0)
        return faceted(data);
    if (data.normals.empty())
        addSmoothNormals(data, creaseAngle);
    return data;
}

} // namespace patina
