#include "render/batching/mesh_joiner.h"

#include "core/geometry/normals.h"
#include "core/geometry/transforms.h"

#include <utility>

namespace patina {

Submesh Submesh::whole(const Mesh& mesh)
{
    return {.bounds = mesh.bounds,
            .firstVertex = 0,
            .firstIndex = 0,
            .endVertex = static_cast<std::uint32_t>(mesh.positions.size()),
            .endIndex = static_cast<std::uint32_t>(mesh.indices.size()),
            .center = mesh.bounds.center()};
}

MeshJoiner::MeshJoiner(const Mesh& model, const ResolvedAppearance& appearance, std::size_t vertexCount,
                       std::size_t indexCount)
    : m_hasNormals(!model.normals.empty()), m_hasColors(!model.colors.empty()),
      m_isTextured(!appearance.stages.empty()), m_hasTangents(appearance.needsTangents())
{
    m_joined.primitive = model.primitive;
    m_joined.solid = model.solid;
    m_joined.colorsHaveAlpha = model.colorsHaveAlpha;
    m_joined.positions.reserve(vertexCount);
    m_joined.normals.reserve(m_hasNormals ? vertexCount : 0);
    m_joined.partIndices.reserve(model.primitive == Mesh::Primitive::Triangles ? vertexCount : 0);
    m_joined.colors.reserve(m_hasColors ? vertexCount : 0);
    m_joined.tangents.reserve(m_hasTangents ? vertexCount : 0);
    m_joined.textureCoordinates.emplace_back().points.reserve(m_isTextured ? vertexCount : 0);
    m_joined.indices.reserve(indexCount);
}

void MeshJoiner::startPart()
{
    m_firstVertex = static_cast<std::uint32_t>(m_joined.positions.size());
    m_firstIndex = static_cast<std::uint32_t>(m_joined.indices.size());
}

void MeshJoiner::add(const Mesh& mesh, const Submesh& part, std::size_t row)
{
    startPart();
    const auto copy = [&](const auto& from, auto& to) {
        to.insert(to.end(), from.begin() + part.firstVertex, from.begin() + part.endVertex);
    };
    copy(mesh.positions, m_joined.positions);
    if (m_hasNormals)
        copy(mesh.normals, m_joined.normals);
    if (m_hasColors)
        copy(mesh.colors, m_joined.colors);
    if (m_hasTangents)
        copy(mesh.tangents, m_joined.tangents);
    if (m_isTextured)
        copy(mesh.textureCoordinates.front().points, m_joined.textureCoordinates.front().points);
    if (m_joined.primitive == Mesh::Primitive::Triangles)
        m_joined.partIndices.resize(m_joined.positions.size(), static_cast<float>(row));
    for (std::size_t i = part.firstIndex; i < part.endIndex; ++i)
        m_joined.indices.push_back(mesh.indices[i] - part.firstVertex + m_firstVertex);
}

void MeshJoiner::add(const Mesh& mesh, const Submesh& part, std::size_t row, const glm::mat4& matrix)
{
    add(mesh, part, row);
    for (glm::vec3& position : std::span(m_joined.positions).subspan(m_firstVertex))
        position = matrix * glm::vec4(position, 1);
    if (m_joined.primitive != Mesh::Primitive::Triangles)
        return;

    const glm::mat3 normalTransform = normalMatrix(matrix);
    const bool isMirrored = glm::determinant(glm::mat3(matrix)) < 0;
    for (std::size_t i = m_firstVertex; i < m_joined.normals.size(); ++i)
        m_joined.normals[i] = unitOrZero(normalTransform * m_joined.normals[i]);
    for (std::size_t i = m_firstVertex; i < m_joined.tangents.size(); ++i) {
        glm::vec4& tangent = m_joined.tangents[i];
        tangent = {glm::mat3(matrix) * glm::vec3(tangent), isMirrored ? -tangent.w : tangent.w};
    }
    // A mirroring transform turns faces inside out, so their corners are reversed.
    for (std::size_t i = m_firstIndex; isMirrored && i < m_joined.indices.size(); i += 3)
        std::swap(m_joined.indices[i + 1], m_joined.indices[i + 2]);
}

/// It reads as little of the source mesh as it can, because that is seldom in the processor's cache.
void MeshJoiner::addTriangle(const Mesh& mesh, const Submesh& part, std::size_t row,
                             const std::array<glm::vec3, 3>& corners, glm::vec3 normal)
{
    startPart();
    for (const glm::vec3 corner : corners) {
        m_joined.indices.push_back(static_cast<std::uint32_t>(m_joined.positions.size()));
        m_joined.positions.push_back(corner);
        m_joined.normals.push_back(normal);
        m_joined.partIndices.push_back(static_cast<float>(row));
        if (m_hasColors)
            m_joined.colors.push_back(mesh.colors[part.firstVertex]);
        if (m_hasTangents)
            m_joined.tangents.emplace_back(1, 0, 0, 1);
        if (m_isTextured)
            m_joined.textureCoordinates.front().points.push_back(
                mesh.textureCoordinates.front().points[part.firstVertex]);
    }
}

Submesh MeshJoiner::lastPart(glm::vec3 center) const
{
    Submesh part = Submesh::whole(m_joined);
    part.firstVertex = m_firstVertex;
    part.firstIndex = m_firstIndex;
    part.center = center;
    for (const glm::vec3& position : std::span(m_joined.positions).subspan(m_firstVertex))
        part.bounds.add(position);
    return part;
}

void MeshJoiner::putFarSideFirst(glm::vec4 eye)
{
    auto& indices = m_joined.indices;
    const auto& points = m_joined.positions;
    m_nearSide.clear();
    std::size_t kept = m_firstIndex;
    for (std::size_t i = kept; i < indices.size(); i += 3) {
        const std::array face{indices[i], indices[i + 1], indices[i + 2]};
        const glm::vec3 first = points[face[0]];
        const glm::vec3 normal = glm::cross(points[face[1]] - first, points[face[2]] - first);
        if (glm::dot(normal, glm::vec3(eye) - eye.w * first) > 0) {
            m_nearSide.insert(m_nearSide.end(), face.begin(), face.end());
        } else {
            for (const std::uint32_t corner : face)
                indices[kept++] = corner;
        }
    }
    indices.resize(kept);
    indices.insert(indices.end(), m_nearSide.begin(), m_nearSide.end());
}

JoinedMeshPtr MeshJoiner::take(const Box& bounds)
{
    m_joined.bounds = bounds;
    return std::make_shared<const JoinedMesh>(std::move(m_joined));
}

} // namespace patina
