#include "render/gl/mesh_buffers.h"

#include <array>
#include <glm/gtc/packing.hpp>

namespace patina {

MeshBuffers::Uploaded MeshBuffers::upload(const MeshPtr& mesh)
{
    Uploaded uploaded{mesh, GlVertexArray(m_gl), {}};
    m_gl.glBindVertexArray(uploaded.array);
    const auto fill = [&]<typename T>(GLenum target, const std::vector<T>& data) {
        m_gl.glBindBuffer(target, uploaded.buffers.emplace_back(m_gl));
        m_gl.glBufferData(target, static_cast<GLsizeiptr>(data.size() * sizeof(T)), data.data(), GL_STATIC_DRAW);
    };
    const auto feed = [&]<typename T>(GLuint location, const std::vector<T>& data) {
        if (data.empty())
            return;
        fill(GL_ARRAY_BUFFER, data);
        constexpr GLint bytesPerFloat = 4;
        m_gl.glVertexAttribPointer(location, sizeof(T) / bytesPerFloat, GL_FLOAT, GL_FALSE, 0, nullptr);
        m_gl.glEnableVertexAttribArray(location);
    };
    feed(attribute::position, mesh->positions);
    feed(attribute::normal, mesh->normals);
    if (mesh->parts.empty() || mesh->colors.empty()) {
        feed(attribute::color, mesh->colors);
    } else {
        // A batched mesh repeats each part's colour at every vertex, so here it takes half the room.
        std::vector<std::uint64_t> packed(mesh->colors.size());
        for (std::size_t i = 0; i < packed.size(); ++i)
            packed[i] =
                i > 0 && mesh->colors[i] == mesh->colors[i - 1] ? packed[i - 1] : glm::packUnorm4x16(mesh->colors[i]);
        fill(GL_ARRAY_BUFFER, packed);
        m_gl.glVertexAttribPointer(attribute::color, 4, GL_UNSIGNED_SHORT, GL_TRUE, 0, nullptr);
        m_gl.glEnableVertexAttribArray(attribute::color);
    }
    feed(attribute::tangent, mesh->tangents);
    feed(attribute::fogDepth, mesh->fogDepths);
    for (GLuint i = 0; i < mesh->textureCoordinates.size() && i < attribute::textureCount; ++i)
        feed(attribute::firstTexture + i, mesh->textureCoordinates[i].points);
    for (GLuint i = 0; i < mesh->shaderAttributes.size() && i < attribute::customCount; ++i)
        feed(attribute::firstCustom + i, mesh->shaderAttributes[i].values);
    fill(GL_ELEMENT_ARRAY_BUFFER, mesh->indices);
    return uploaded;
}

void MeshBuffers::draw(const MeshPtr& mesh, std::size_t firstIndex, std::size_t endIndex,
                       std::span<const glm::vec2> lineProgress)
{
    auto found = m_uploaded.find(mesh.get());
    if (found == m_uploaded.end() || found->second.mesh.expired())
        found = m_uploaded.insert_or_assign(mesh.get(), upload(mesh)).first;
    m_gl.glBindVertexArray(found->second.array);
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
    m_gl.glDrawElements(modes.at(static_cast<std::size_t>(mesh->primitive)),
                        static_cast<GLsizei>(endIndex - firstIndex), GL_UNSIGNED_INT, offset);
    if (!lineProgress.empty())
        m_gl.glDisableVertexAttribArray(attribute::lineProgress);
}

void MeshBuffers::dropUnused()
{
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
