#include "render/passes/ground_pass.h"

#include "core/trace/ground_shadow.h"

#include <glm/gtc/matrix_transform.hpp>

namespace patina {

GroundPass::GroundPass(Gl& gl)
    : m_gl(gl), m_program(gl, {Program::source({"ground.vert"}), Program::source({"ground.frag"})}), m_noVertices(gl),
      m_alpha(gl)
{
}

void GroundPass::draw(const std::shared_ptr<const GroundShadow>& shadow, const View& view)
{
    if (shadow->alpha.isNull())
        return;
    bindPlainTexture(m_gl, 0, GL_TEXTURE_2D, m_alpha, GL_LINEAR);
    if (m_uploaded.lock() != shadow) {
        // QImage pads its rows to four bytes, as OpenGL expects them.
        m_gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, shadow->alpha.width(), shadow->alpha.height(), 0, GL_RED,
                          GL_UNSIGNED_BYTE, shadow->alpha.constBits());
        m_uploaded = shadow;
    }

    const glm::dmat4 toWorld =
        glm::scale(glm::translate(glm::dmat4(1), glm::dvec3(shadow->area.low)), glm::dvec3(shadow->area.size()));
    m_program.use();
    m_program.set("squareToClip", view.projection * view.toEyeFrom(toWorld));
    m_gl.glDisable(GL_DEPTH_TEST);
    m_gl.glEnable(GL_BLEND);
    m_gl.glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    // The floor is not seen from below.
    m_gl.glEnable(GL_CULL_FACE);
    m_gl.glCullFace(GL_BACK);
    m_gl.glFrontFace(glm::determinant(view.toEye) < 0 ? GL_CW : GL_CCW);
    // The near and far planes fit the scene, and the floor reaches past both.
    m_gl.glEnable(GL_DEPTH_CLAMP);
    m_gl.glBindVertexArray(m_noVertices);
    m_gl.glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    m_gl.glDisable(GL_DEPTH_CLAMP);
}

} // namespace patina
