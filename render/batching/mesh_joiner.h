#pragma once

#include "render/batching/batch_key.h"

#include <array>

namespace patina {

/// One triangle that faces the eye, and stands in a draft for a shape that looks small.
class Impostor {
public:
    /// `right` and `up` are those of the picture, in the mesh's coordinates.
    Impostor(glm::vec3 right, glm::vec3 up);

    std::array<glm::vec3, 3> corners(glm::vec3 center, float radius) const;
    glm::vec3 normal() const { return m_normal; }

private:
    glm::vec3 m_right;
    glm::vec3 m_up;
    glm::vec3 m_normal;
};

/// Copies the meshes of items with one key into one mesh, as its parts.
class MeshJoiner {
public:
    /// The counts are those to make room for.
    MeshJoiner(const BatchKey& key, std::size_t vertexCount, std::size_t indexCount);

    void add(const Mesh& mesh, const Mesh::Part& part, const glm::mat4& matrix);
    void addImpostor(const Mesh& mesh, const Mesh::Part& part, const Impostor& impostor, glm::vec3 center,
                     float radius);
    /// Puts the faces of the last part that are turned away from the eye before its others. `eye` is a point, or with a
    /// w of 0 a direction.
    void putFarSideFirst(glm::vec4 eye);
    MeshPtr take();

private:
    void addLines(const Mesh& mesh, const glm::mat4& matrix);
    void addVertex(const Mesh& mesh, std::size_t index, glm::vec3 position, glm::vec3 normal);
    void startPart(glm::vec3 center, std::size_t vertexCount, std::size_t indexCount);

    Mesh m_joined;
    bool m_isTextured;
    bool m_hasTangents;
    std::vector<std::uint32_t> m_nearSide;
};

} // namespace patina
