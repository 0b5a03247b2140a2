#include "render/gl/mesh_buffers.h"

#include <array>

namespace patina {

template <typename T> void MeshBuffers::uploadBuffer(Uploaded& uploaded, GLenum target, std::span<const T> data)
{
    m_gl.glBindBuffer(target, uploaded.buffers.emplace_back(m_gl));
    m_gl.glBufferData(target, static_cast<GLsizeiptr>(data.size_bytes()), data.data(), GL_STATIC_DRAW);
}

template <typename T> void MeshBuffers::uploadAttribute(Uploaded& uploaded, GLuint location, std::span<const T> data)
{
    if (data.empty())
        return;
    uploadBuffer(uploaded, GL_ARRAY_BUFFER, data);
    constexpr GLint bytesPerFloat = 4;
    m_gl.glVertexAttribPointer(location, sizeof(T) / bytesPerFloat, GL_FLOAT, GL_FALSE, 0, nullptr);
    m_gl.glEnableVertexAttribArray(location);
}

MeshBuffers::Uploaded MeshBuffers::upload(const DrawMesh& mesh)
{
    Uploaded uploaded{mesh.shared(), GlVertexArray(m_gl), {}};
    m_gl.glBindVertexArray(uploaded.array);
    uploadAttribute(uploaded, attribute::position, std::span(mesh->positions));
    uploadAttribute(uploaded, attribute::normal, std::span(mesh->normals));
    uploadAttribute(uploaded, attribute::color, std::span(mesh->colors));
    uploadAttribute(uploaded, attribute::partIndex, mesh.partIndices());
    uploadAttribute(uploaded, attribute::tangent, std::span(mesh->tangents));
    uploadAttribute(uploaded, attribute::fogDepth, std::span(mesh->fogDepths));
    for (GLuint i = 0; i < mesh->shaderAttributes.size() && i < attribute::customCount; ++i)
        uploadAttribute(uploaded, attribute::firstCustom + i, std::span(mesh->shaderAttributes[i].values));
    uploadBuffer(uploaded, GL_ELEMENT_ARRAY_BUFFER, std::span(mesh->indices));
    m_gl.checkErrors();
    return uploaded;
}

bool MeshBuffers::holds(const Mesh& mesh) const
{
    const auto found = m_uploaded.find(&mesh);
    return found != m_uploaded.end() && !found->second.mesh.expired();
}

void MeshBuffers::bind(const DrawMesh& mesh, bool withTextureCoordinates)
{
    if (!holds(*mesh))
        m_uploaded.insert_or_assign(&*mesh, upload(mesh));
    Uploaded& uploaded = m_uploaded.at(&*mesh);
    m_gl.glBindVertexArray(uploaded.array);
    if (!withTextureCoordinates || std::exchange(uploaded.hasTextureCoordinates, true))
        return;
    for (GLuint i = 0; i < mesh->textureCoordinates.size() && i < attribute::textureCount; ++i)
        uploadAttribute(uploaded, attribute::firstTexture + i, std::span(mesh->textureCoordinates[i].points));
    m_gl.checkErrors();
}

void MeshBuffers::draw(Mesh::Primitive primitive, std::size_t firstIndex, std::size_t endIndex, std::size_t instances,
                       std::span<const glm::vec2> lineProgress)
{
    if (!lineProgress.empty()) {
        m_gl.glBindBuffer(GL_ARRAY_BUFFER, m_progress);
        m_gl.glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(lineProgress.size_bytes()), lineProgress.data(),
                          GL_STREAM_DRAW);
        m_gl.glVertexAttribPointer(attribute::lineProgress, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
        m_gl.glEnableVertexAttribArray(attribute::lineProgress);
    }
    constexpr std::array<GLenum, 3> modes{GL_TRIANGLES, GL_LINES, GL_POINTS};
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer.
    const auto* offset = reinterpret_cast<const void*>(firstIndex * sizeof(GLuint));
    m_gl.glDrawElementsInstanced(modes.at(static_cast<std::size_t>(primitive)),
                                 static_cast<GLsizei>(endIndex - firstIndex), GL_UNSIGNED_INT, offset,
                                 static_cast<GLsizei>(instances));
    if (!lineProgress.empty())
        m_gl.glDisableVertexAttribArray(attribute::lineProgress);
}

void MeshBuffers::bind(GLuint unit, const PartTablePtr& table)
{
    m_gl.glActiveTexture(GL_TEXTURE0 + unit);
    if (const auto found = m_tables.find(table.get()); found != m_tables.end() && !found->second.table.expired()) {
        m_gl.glBindTexture(GL_TEXTURE_BUFFER, found->second.texture);
        return;
    }
    UploadedTable uploaded{table, GlBuffer(m_gl), GlTexture(m_gl)};
    m_gl.glBindBuffer(GL_TEXTURE_BUFFER, uploaded.buffer);
    m_gl.glBufferData(GL_TEXTURE_BUFFER, static_cast<GLsizeiptr>(std::span(*table).size_bytes()), table->data(),
                      GL_STATIC_DRAW);
    m_gl.glBindTexture(GL_TEXTURE_BUFFER, uploaded.texture);
    m_gl.glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, uploaded.buffer);
    m_gl.checkErrors();
    m_tables.insert_or_assign(table.get(), std::move(uploaded));
}

void MeshBuffers::dropUnused()
{
    std::erase_if(m_tables, [](const auto& entry) { return entry.second.table.expired(); });
    std::erase_if(m_uploaded, [](const auto& entry) { return entry.second.mesh.expired(); });
}

std::vector<glm::vec2> lineProgressOf(const Mesh& lines, const glm::mat4& toClip, glm::vec2 viewport)
{
    std::vector<glm::vec2> progress(lines.positions.size(), glm::vec2(0, -1));
    for (std::size_t i = 0; i < lines.indices.size(); i += 2) {
        const std::uint32_t from = lines.indices[i];
        const std::uint32_t to = lines.indices[i + 1];
        const glm::vec4 a = toClip * glm::vec4(lines.positions[from], 1);
        const glm::vec4 b = toClip * glm::vec4(lines.positions[to], 1);
        const float length =
            a.w > 0 && b.w > 0 ? glm::length((glm::vec2(b) / b.w - glm::vec2(a) / a.w) * viewport / 2.F) : 0;
        progress[from].y = std::min(progress[from].y, 0.F);
        progress[to] = {progress[from].x + length, 1};
    }
    return progress;
}

} // namespace patina
