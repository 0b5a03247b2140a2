#include "render/passes/backdrop.h"

#include "core/base/assign.h"

namespace patina {

Backdrop::Backdrop(Gl& gl)
    : m_gl(gl), m_decoder(gl, {Program::source({"screen.vert"}), Program::source({"srgb.glsl", "backdrop.frag"})}),
      m_noVertices(gl), m_resolvedTarget(gl), m_resolved(gl), m_linearTarget(gl), m_linear(gl)
{
}

void Backdrop::allocate(GLuint framebuffer, GLuint texture, GLint format)
{
    bindPlainTexture(m_gl, 0, GL_TEXTURE_2D, texture);
    m_gl.glTexImage2D(GL_TEXTURE_2D, 0, format, m_size.x, m_size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    m_gl.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    m_gl.glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    m_gl.checkFramebuffer();
}

void Backdrop::capture(glm::ivec2 size, bool withBlurredLevels)
{
    const auto target = static_cast<GLuint>(integerOf(m_gl, GL_DRAW_FRAMEBUFFER_BINDING));
    if (setIfChanged(m_size, size)) {
        allocate(m_resolvedTarget, m_resolved, GL_RGBA8);
        allocate(m_linearTarget, m_linear, GL_RGBA16F);
    }
    m_gl.glBindFramebuffer(GL_READ_FRAMEBUFFER, target);
    m_gl.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, m_resolvedTarget);
    m_gl.glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);

    m_gl.glBindFramebuffer(GL_FRAMEBUFFER, m_linearTarget);
    m_gl.glDisable(GL_BLEND);
    m_gl.glDisable(GL_CULL_FACE);
    bindPlainTexture(m_gl, 0, GL_TEXTURE_2D, m_resolved);
    m_decoder.use();
    m_gl.glBindVertexArray(m_noVertices);
    m_gl.glDrawArrays(GL_TRIANGLES, 0, 3);
    m_gl.glBindFramebuffer(GL_FRAMEBUFFER, target);

    m_hasBlurredLevels = withBlurredLevels;
    if (withBlurredLevels) {
        m_gl.glBindTexture(GL_TEXTURE_2D, m_linear);
        m_gl.glGenerateMipmap(GL_TEXTURE_2D);
    }
}

void Backdrop::bind(GLuint unit)
{
    bindPlainTexture(m_gl, unit, GL_TEXTURE_2D, m_linear, GL_LINEAR);
    if (m_hasBlurredLevels)
        m_gl.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

} // namespace patina
