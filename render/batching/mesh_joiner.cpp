#include "render/batching/mesh_joiner.h"

#include "core/geometry/normals.h"
#include "core/geometry/transforms.h"

namespace patina {

// It is lit as a surface that is somewhat turned away, which most of a solid's are.
Impostor::Impostor(glm::vec3 right, glm::vec3 up)
    : m_right(right), m_up(up), m_normal(unitOrZero(glm::cross(right, up) + 0.7F * (right + up)))
{
}

std::array<glm::vec3, 3> Impostor::corners(glm::vec3 center, float radius) const
{
    const glm::vec3 base = center - 0.5F * radius * m_up;
    return {center + radius * m_up, base - 0.87F * radius * m_right, base + 0.87F * radius * m_right};
}

MeshJoiner::MeshJoiner(const BatchKey& key, std::size_t vertexCount, std::size_t indexCount)
    : m_isTextured(!key.appearance->stages.empty()), m_hasTangents(key.appearance->needsTangents())
{
    m_joined.primitive = key.primitive;
    m_joined.solid = key.solid;
    m_joined.colorsHaveAlpha = key.colorsHaveAlpha;
    m_joined.positions.reserve(vertexCount);
    m_joined.normals.reserve(vertexCount);
    m_joined.partIndices.reserve(vertexCount);
    m_joined.colors.reserve(key.hasColors ? vertexCount : 0);
    m_joined.tangents.reserve(m_hasTangents ? vertexCount : 0);
    m_joined.textureCoordinates.emplace_back().points.reserve(m_isTextured ? vertexCount : 0);
    m_joined.indices.reserve(indexCount);
}

void MeshJoiner::startPart(glm::vec3 center, std::size_t vertexCount, std::size_t indexCount)
{
    const auto vertex = static_cast<std::uint32_t>(m_joined.positions.size());
    const auto index = static_cast<std::uint32_t>(m_joined.indices.size());
    m_joined.parts.push_back({{},
                              vertex,
                              index,
                              static_cast<std::uint32_t>(vertex + vertexCount),
                              static_cast<std::uint32_t>(index + indexCount),
                              center});
}

void MeshJoiner::addVertex(const Mesh& mesh, std::size_t index, glm::vec3 position, glm::vec3 normal)
{
    m_joined.parts.back().bounds.add(position);
    m_joined.positions.push_back(position);
    m_joined.normals.push_back(normal);
    m_joined.partIndices.push_back(static_cast<float>(m_joined.parts.size() - 1));
    if (!mesh.colors.empty())
        m_joined.colors.push_back(mesh.colors[index]);
    if (m_isTextured)
        m_joined.textureCoordinates.front().points.push_back(mesh.textureCoordinates.front().points[index]);
}

void MeshJoiner::addLines(const Mesh& mesh, const glm::mat4& matrix)
{
    Mesh::Part& part = m_joined.parts.back();
    for (const glm::vec3& position : mesh.positions)
        part.bounds.add(m_joined.positions.emplace_back(matrix * glm::vec4(position, 1)));
    m_joined.colors.insert(m_joined.colors.end(), mesh.colors.begin(), mesh.colors.end());
    for (const std::uint32_t index : mesh.indices)
        m_joined.indices.push_back(part.firstVertex + index);
}

void MeshJoiner::add(const Mesh& mesh, const Mesh::Part& part, const glm::mat4& matrix)
{
    startPart(matrix * glm::vec4(part.center, 1), part.endVertex - part.firstVertex, part.endIndex - part.firstIndex);
    if (mesh.primitive == Mesh::Primitive::Lines) {
        addLines(mesh, matrix);
        return;
    }
    const glm::mat3 normalTurn = normalMatrix(matrix);
    const bool isMirrored = glm::determinant(glm::mat3(matrix)) < 0;
    for (std::size_t i = part.firstVertex; i < part.endVertex; ++i)
        addVertex(mesh, i, matrix * glm::vec4(mesh.positions[i], 1), unitOrZero(normalTurn * mesh.normals[i]));
    for (std::size_t i = part.firstVertex; m_hasTangents && i < part.endVertex; ++i) {
        const glm::vec4 tangent = mesh.tangents[i];
        m_joined.tangents.emplace_back(glm::mat3(matrix) * glm::vec3(tangent), isMirrored ? -tangent.w : tangent.w);
    }
    // A mirroring transform turns faces inside out, so their corners are reversed.
    const std::size_t second = isMirrored ? 2 : 1;
    const std::uint32_t base = m_joined.parts.back().firstVertex - part.firstVertex;
    for (std::size_t i = part.firstIndex; i < part.endIndex; i += 3) {
        for (const std::size_t corner : {std::size_t{0}, second, 3 - second})
            m_joined.indices.push_back(base + mesh.indices[i + corner]);
    }
}

void MeshJoiner::addImpostor(const Mesh& mesh, const Mesh::Part& part, const Impostor& impostor, glm::vec3 center,
                             float radius)
{
    startPart(center, 3, 3);
    for (const glm::vec3 corner : impostor.corners(center, radius)) {
        m_joined.indices.push_back(static_cast<std::uint32_t>(m_joined.positions.size()));
        addVertex(mesh, part.firstVertex, corner, impostor.normal());
        if (m_hasTangents)
            m_joined.tangents.emplace_back(1, 0, 0, 1);
    }
}

void MeshJoiner::putFarSideFirst(glm::vec4 eye)
{
    auto& indices = m_joined.indices;
    const auto& points = m_joined.positions;
    m_nearSide.clear();
    std::size_t kept = m_joined.parts.back().firstIndex;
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

MeshPtr MeshJoiner::take()
{
    for (const Mesh::Part& part : m_joined.parts)
        m_joined.bounds.add(part.bounds);
    return std::make_shared<const Mesh>(std::move(m_joined));
}

} // namespace patina
