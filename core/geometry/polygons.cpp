#include "core/geometry/polygons.h"

#include "core/geometry/normals.h"
#include "core/geometry/tessellator.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace patina {
namespace {

constexpr std::uint32_t noVertex = std::numeric_limits<std::uint32_t>::max();

/// Copies corners into a mesh as vertices.
class VertexMaker {
public:
    VertexMaker(const Polygons& polygons, Mesh& mesh)
        : m_data(polygons.data), m_mesh(mesh), m_latest(m_data.positions.size(), noVertex)
    {
        // A point makes one vertex where its faces are smooth, and else one for each corner.
        const std::size_t expected = polygons.creaseAngle > 0 || !m_data.normals.empty()
                                         ? std::min(m_data.positions.size(), polygons.corners.size())
                                         : polygons.corners.size();
        mesh.positions.reserve(expected);
        if (mesh.primitive == Mesh::Primitive::Triangles) {
            mesh.normals.reserve(expected);
            mesh.indices.reserve(3 * (polygons.corners.size() - 2 * polygons.ends.size()));
            m_made.reserve(expected);
        }
    }

    std::uint32_t add(const Polygons::Corner& corner, const glm::vec3* normal)
    {
        const auto copy = [](const auto& from, auto& to, std::size_t index) {
            if (!from.empty())
                to.push_back(from[std::min(index, from.size() - 1)]);
        };
        m_mesh.bounds.add(m_mesh.positions.emplace_back(m_data.positions[corner.point]));
        if (normal)
            m_mesh.normals.push_back(*normal);
        else
            copy(m_data.normals, m_mesh.normals, corner.normal);
        copy(m_data.colors, m_mesh.colors, corner.color);
        copy(m_data.fogDepths, m_mesh.fogDepths, corner.point);
        for (std::size_t i = 0; i < m_data.textureCoordinates.size(); ++i)
            copy(m_data.textureCoordinates[i].points, m_mesh.textureCoordinates[i].points, corner.texture);
        for (std::size_t i = 0; i < m_data.shaderAttributes.size(); ++i)
            copy(m_data.shaderAttributes[i].values, m_mesh.shaderAttributes[i].values, corner.point);
        return static_cast<std::uint32_t>(m_mesh.positions.size() - 1);
    }

    /// Looks first among the last few vertices that were made of the same point.
    std::uint32_t share(const Polygons::Corner& corner, const glm::vec3& normal)
    {
        constexpr int searchLength = 12;
        std::uint32_t vertex = m_latest[corner.point];
        for (int tried = 0; vertex != noVertex && tried < searchLength; vertex = m_made[vertex].previous, ++tried) {
            const Made& made = m_made[vertex];
            if (m_mesh.normals[vertex] == normal && (m_data.colors.empty() || made.color == corner.color) &&
                (m_data.textureCoordinates.empty() || made.texture == corner.texture))
                return vertex;
        }
        vertex = add(corner, &normal);
        m_made.resize(vertex);
        m_made.push_back({std::exchange(m_latest[corner.point], vertex), corner.color, corner.texture});
        return vertex;
    }

private:
    struct Made {
        std::uint32_t previous;
        std::uint32_t color;
        std::uint32_t texture;
    };

    const Mesh& m_data;
    Mesh& m_mesh;
    std::vector<std::uint32_t> m_latest; ///< For each point, the latest vertex that was made from it.
    std::vector<Made> m_made; ///< There is an entry for each vertex.
};

bool isConvex(const std::vector<glm::vec3>& points, glm::vec3 normal)
{
    for (std::size_t i = 0, n = points.size(); i < n; ++i) {
        const glm::vec3 turn = glm::cross(points[(i + 1) % n] - points[i], points[(i + 2) % n] - points[(i + 1) % n]);
        if (glm::dot(turn, normal) < 0)
            return false;
    }
    return true;
}

/// `convex` is only a hint, and files often give it wrongly, so each face is tested.
void triangulate(Mesh& mesh, std::vector<std::uint32_t>& face, glm::vec3 normal, std::vector<glm::vec3>& points)
{
    points.clear();
    for (std::size_t i = 0; face.size() > 3 && i < face.size(); ++i)
        points.push_back(mesh.positions[face[i]]);
    if (isConvex(points, normal)) {
        for (std::size_t i = 2; i < face.size(); ++i) {
            for (const std::uint32_t vertex : {face[0], face[i - 1], face[i]})
                mesh.indices.push_back(vertex);
        }
        return;
    }
    const Tessellation tessellation = tessellate(points, std::array{points.size()}, normal);
    for (const Tessellation::Crossing& crossing : tessellation.crossings) {
        face.push_back(mesh.copyVertex(mesh, face[crossing.nearest]));
        mesh.positions.back() = crossing.position;
    }
    for (const std::uint32_t index : tessellation.indices)
        mesh.indices.push_back(face[index]);
}

void addFaces(const Polygons& polygons, Mesh& mesh)
{
    VertexMaker vertices(polygons, mesh);
    const Normals normals(polygons);
    std::vector<std::uint32_t> face;
    std::vector<glm::vec3> scratch;
    std::size_t begin = 0;
    for (std::size_t f = 0; f < polygons.ends.size(); begin = polygons.ends[f++]) {
        face.clear();
        for (std::size_t c = begin; c < polygons.ends[f]; ++c)
            face.push_back(vertices.share(polygons.corners[c], normals.at(polygons.corners[c], f)));
        if (!polygons.ccw)
            std::reverse(face.begin() + 1, face.end());
        triangulate(mesh, face, normals.ofFace(f), scratch);
    }
}

void addLinesOrPoints(const Polygons& polygons, Mesh& mesh)
{
    VertexMaker vertices(polygons, mesh);
    std::size_t begin = 0;
    for (const std::size_t end : polygons.ends) {
        for (std::size_t c = begin; c < end; ++c) {
            const std::uint32_t vertex = vertices.add(polygons.corners[c], nullptr);
            if (mesh.primitive == Mesh::Primitive::Points)
                mesh.indices.push_back(vertex);
            else if (c > begin)
                mesh.indices.insert(mesh.indices.end(), {vertex - 1, vertex});
        }
        begin = end;
    }
}

} // namespace

void Polygons::endFace()
{
    const std::size_t begin = ends.empty() ? 0 : ends.back();
    const std::size_t minCorners = data.primitive == Mesh::Primitive::Triangles ? 3
                                   : data.primitive == Mesh::Primitive::Lines   ? 2
                                                                                : 1;
    const auto hasPoint = [&](const Corner& corner) { return corner.point < data.positions.size() + unreadPoints; };
    if (corners.size() - begin >= minCorners &&
        std::all_of(corners.begin() + static_cast<std::ptrdiff_t>(begin), corners.end(), hasPoint))
        ends.push_back(corners.size());
    else
        corners.resize(begin);
}

void Polygons::addFace(std::initializer_list<Corner> face)
{
    corners.insert(corners.end(), face);
    endFace();
}

Mesh meshOf(const Polygons& polygons)
{
    Mesh mesh = polygons.data.withNoVertices();
    mesh.fogDepthsAreDistances = std::ranges::any_of(polygons.data.fogDepths, [](float depth) { return depth > 1; });
    if (mesh.primitive == Mesh::Primitive::Triangles)
        addFaces(polygons, mesh);
    else
        addLinesOrPoints(polygons, mesh);
    if (mesh.textureCoordinates.empty())
        mesh.textureCoordinates.push_back(boxTextureCoordinates(mesh.positions, mesh.bounds));
    return mesh;
}

std::vector<std::uint32_t> trianglesOfFace(const Polygons& polygons, std::size_t face)
{
    std::vector<glm::vec3> points;
    glm::vec3 normal(0);
    for (const Polygons::Corner& corner : polygons.face(face)) {
        const glm::vec3 point = polygons.data.positions[corner.point];
        if (!points.empty())
            normal += glm::cross(points.back() - points.front(), point - points.front());
        points.push_back(point);
    }
    const auto count = static_cast<std::uint32_t>(points.size());
    Tessellation made;
    if (count == 3 || isConvex(points, normal)) {
        for (std::uint32_t i = 2; i < count; ++i)
            made.indices.insert(made.indices.end(), {0, i - 1, i});
    } else {
        made = tessellate(points, std::array{points.size()}, unitOrZero(normal));
    }
    for (std::uint32_t& index : made.indices)
        index = index < count ? index : made.crossings[index - count].nearest;
    return std::move(made.indices);
}

TextureCoordinates boxTextureCoordinates(const std::vector<glm::vec3>& points, const Box& bounds)
{
    const glm::vec3 size = bounds.size();
    std::array axes{0, 1, 2};
    std::ranges::stable_sort(axes, std::greater(), [&](int axis) { return size[axis]; });
    const float longest = size[axes[0]] > 0 ? size[axes[0]] : 1;
    TextureCoordinates set;
    set.points.reserve(points.size());
    for (const glm::vec3& point : points) {
        const glm::vec3 offset = (point - bounds.low) / longest;
        set.points.emplace_back(offset[axes[0]], offset[axes[1]], 0);
    }
    return set;
}

} // namespace patina
