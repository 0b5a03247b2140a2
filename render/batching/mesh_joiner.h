#pragma once

#include "core/evaluate/resolved_appearance.h"
#include "render/gl/draw_mesh.h"

#include <array>

namespace patina {

/// The vertices and indices of one shape within a mesh.
struct Submesh {
    Box bounds;
    std::uint32_t firstVertex;
    std::uint32_t firstIndex;
    std::uint32_t endVertex;
    std::uint32_t endIndex;
    glm::vec3 center; ///< The centre of the shape's own bounds, by which transparent shapes are sorted.

    static Submesh whole(const Mesh& mesh);
    std::uint32_t vertexCount() const { return endVertex - firstVertex; }
    std::uint32_t indexCount() const { return endIndex - firstIndex; }
};

/// Copies shapes that have one PipelineState into one mesh. Batches, their drafts and the meshes of a single view are
/// all made here. Each part names the `row` that it has in the PartTable which the mesh will be drawn with.
class MeshJoiner {
public:
    /// `model` and `appearance` are those of any of the shapes. The counts only reserve memory.
    MeshJoiner(const Mesh& model, const ResolvedAppearance& appearance, std::size_t vertexCount,
               std::size_t indexCount);

    /// Adds a part as it is.
    void add(const Mesh& mesh, const Submesh& part, std::size_t row);
    /// Adds a part, and transforms the copy.
    void add(const Mesh& mesh, const Submesh& part, std::size_t row, const glm::mat4& matrix);
    /// Adds one triangle, with the colour and texture coordinates of the part's first vertex.
    void addTriangle(const Mesh& mesh, const Submesh& part, std::size_t row, const std::array<glm::vec3, 3>& corners,
                     glm::vec3 normal);

    /// Where the part that was added last lies in the joined mesh. `center` becomes its Submesh::center.
    Submesh lastPart(glm::vec3 center) const;
    /// Reorders the last part, so that its faces that are turned away from the eye come first. `eye` is a point, or
    /// with a w of 0 a direction.
    void putFarSideFirst(glm::vec4 eye);

    /// Ends the work. Only a batch needs bounds.
    JoinedMeshPtr take(const Box& bounds = {});

private:
    void startPart();

    JoinedMesh m_joined;
    bool m_hasNormals;
    bool m_hasColors;
    bool m_isTextured;
    bool m_hasTangents;
    // Where the last part starts.
    std::uint32_t m_firstVertex = 0;
    std::uint32_t m_firstIndex = 0;
    std::vector<std::uint32_t> m_nearSide; ///< Kept between parts, to reuse its memory.
};

} // namespace patina
