#include "render/passes/traced_pass.h"

#include "core/trace/traced_picture.h"

namespace patina {

TracedPass::TracedPass(Gl& gl)
    : m_gl(gl), m_program(gl, {Program::source({"screen.vert"}), Program::source({"traced.frag"})}), m_noVertices(gl),
      m_colors(gl), m_depths(gl)
{
}

void TracedPass::draw(const std::shared_ptr<const TracedPicture>& picture, const View& view)
{
    const bool isNew = m_uploaded.lock() != picture;
    const QImage& pixels = picture->pixels;
    bindPlainTexture(m_gl, 1, GL_TEXTURE_2D, m_depths);
    if (isNew)
        m_gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, pixels.width(), pixels.height(), 0, GL_RED, GL_FLOAT,
                          picture->depths.data());
    bindPlainTexture(m_gl, 0, GL_TEXTURE_2D, m_colors, pixels.width() == view.size.x ? GL_NEAREST : GL_LINEAR);
    if (isNew) {
        m_gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, pixels.width(), pixels.height(), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                          pixels.constBits());
        m_gl.checkErrors();
        m_uploaded = picture;
    }

    m_program.use();
    m_program.set("depths", 1);
    m_program.set("projection", view.projection);
    m_gl.glViewport(0, 0, view.size.x, view.size.y);
    m_gl.glDisable(GL_BLEND);
    m_gl.glDisable(GL_CULL_FACE);
    m_gl.glEnable(GL_DEPTH_TEST);
    m_gl.glDepthFunc(GL_ALWAYS);
    m_gl.glDepthMask(GL_TRUE);
    m_gl.glBindVertexArray(m_noVertices);
    m_gl.glDrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace patina
