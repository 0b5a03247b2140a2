#pragma once

#include "render/gl/draw_mesh.h"
#include "render/gl/gl.h"

#include <span>
#include <unordered_map>

namespace patina {

/// The locations of vertex attributes, as the shaders state them.
namespace attribute {
inline constexpr GLuint position = 0;
inline constexpr GLuint normal = 1;
inline constexpr GLuint color = 2;
inline constexpr GLuint tangent = 3;
inline constexpr GLuint fogDepth = 4;
inline constexpr GLuint lineProgress = 5;
inline constexpr GLuint partIndex = 5; ///< Only triangles have it.
inline constexpr GLuint firstTexture = 6;
inline constexpr GLuint textureCount = 6;
inline constexpr GLuint firstCustom = firstTexture + textureCount;
inline constexpr GLuint customCount = 4;
} // namespace attribute

/// The copies of meshes that OpenGL draws from. Each is made on first use, and lasts as long as its mesh.
class MeshBuffers {
public:
    explicit MeshBuffers(Gl& gl) : m_gl(gl), m_progress(gl) {}

    bool holds(const Mesh& mesh) const;
    /// Binds a mesh for `draw`. Its texture coordinates are uploaded only when they are first needed.
    void bind(const DrawMesh& mesh, bool withTextureCoordinates);
    /// Dashed lines need a new `lineProgress` for every view. See lineProgressOf.
    void draw(Mesh::Primitive primitive, std::size_t firstIndex, std::size_t endIndex, std::size_t instances = 1,
              std::span<const glm::vec2> lineProgress = {});
    /// Binds a table as a buffer texture.
    void bind(GLuint unit, const PartTablePtr& table);
    void dropUnused();

private:
    struct Uploaded {
        std::weak_ptr<const Mesh> mesh;
        GlVertexArray array;
        std::vector<GlBuffer> buffers;
        bool hasTextureCoordinates = false;
    };

    struct UploadedTable {
        std::weak_ptr<const PartTable> table;
        GlBuffer buffer;
        GlTexture texture;
    };

    Uploaded upload(const DrawMesh& mesh);
    template <typename T> void uploadBuffer(Uploaded& uploaded, GLenum target, std::span<const T> data);
    template <typename T> void uploadAttribute(Uploaded& uploaded, GLuint location, std::span<const T> data);

    Gl& m_gl;
    GlBuffer m_progress;
    std::unordered_map<const Mesh*, Uploaded> m_uploaded;
    std::unordered_map<const PartTable*, UploadedTable> m_tables;
};

/// Two numbers for each vertex of a mesh of lines. The first is its distance along its polyline, in pixels. The second
/// is -1 at the polyline's first point, 1 at its last, and otherwise 0.
std::vector<glm::vec2> lineProgressOf(const Mesh& lines, const glm::mat4& toClip, glm::vec2 viewport);

} // namespace patina
