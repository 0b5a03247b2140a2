#pragma once

#include "core/geometry/mesh.h"

#include <memory>
#include <span>
#include <vector>

namespace patina {

/// A mesh that holds several shapes, which are called its parts.
struct JoinedMesh : Mesh {
    std::vector<float> partIndices; ///< For each vertex, the row of its part in a PartTable. Lines have none.
};
using JoinedMeshPtr = std::shared_ptr<const JoinedMesh>;

/// The values that differ among the parts or instances of one draw call, in one row for each. See shape.vert.
using PartTable = std::vector<glm::vec4>;
using PartTablePtr = std::shared_ptr<const PartTable>;

/// A shared pointer to a mesh that can be drawn: either a shape's own, or a JoinedMesh.
class DrawMesh {
public:
    DrawMesh(std::shared_ptr<const Mesh> mesh) : m_mesh(std::move(mesh)) {}
    DrawMesh(const JoinedMeshPtr& mesh) : m_mesh(mesh), m_partIndices(mesh->partIndices) {}

    const Mesh& operator*() const { return *m_mesh; }
    const Mesh* operator->() const { return m_mesh.get(); }
    const std::shared_ptr<const Mesh>& shared() const { return m_mesh; }
    /// Empty for a shape's own mesh.
    std::span<const float> partIndices() const { return m_partIndices; }

    bool operator==(const DrawMesh& other) const { return m_mesh == other.m_mesh; }

private:
    std::shared_ptr<const Mesh> m_mesh;
    std::span<const float> m_partIndices;
};

} // namespace patina
