#include "passes/environment_pass.h"

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

constexpr int environmentSide = 128;
constexpr int environmentLevels = 6; ///< image_light.glsl has the same number.

} // namespace

EnvironmentPass::EnvironmentPass(Gl& gl, ShapePainter& painter)
    : m_gl(gl), m_background(gl, painter),
      m_blur(gl, {Program::source({"screen.vert"}), Program::source({"environment.frag"})}), m_noVertices(gl),
      m_framebuffer(gl), m_sharp(gl), m_sky(gl)
{
}

EnvironmentPass::SkyState EnvironmentPass::stateOf(DrawList& sky)
{
    const Occurrence& background = *sky.bound("X3DBackgroundNode");
    SkyState state{{}, {}, background.world};
    std::ranges::transform(background.values->setFields(), std::back_inserter(state.values), &Node::Slot::value);
    for (const DerivedLook& side : sky.panoramaOf(*background.node)) {
        for (const Layer& layer : side->get().layers)
            std::ranges::copy(layer.texture.images, std::back_inserter(state.images));
    }
    return state;
}

void EnvironmentPass::update(DrawList* sky)
{
    if (!sky && !m_studio) {
        blur(m_studio.emplace(m_gl), true);
    } else if (SkyState state = sky ? stateOf(*sky) : SkyState(); sky && state != m_state) {
        m_state = std::move(state);
        renderSky(*sky);
        blur(m_sky, false);
    }
    bindPlainTexture(m_gl, ShapePainter::environmentUnit, GL_TEXTURE_CUBE_MAP, sky || !m_studio ? m_sky : *m_studio,
                     GL_LINEAR);
    m_gl.glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

void EnvironmentPass::allocate(GLuint cube, GLint format)
{
    bindPlainTexture(m_gl, ShapePainter::environmentUnit, GL_TEXTURE_CUBE_MAP, cube, GL_LINEAR);
    m_gl.glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, environmentLevels - 1);
    for (GLint level = 0; level < environmentLevels; ++level) {
        for (GLenum face = 0; face < 6; ++face)
            m_gl.glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, format, environmentSide >> level,
                              environmentSide >> level, 0, GL_RGBA, GL_FLOAT, nullptr);
    }
    m_gl.glBindFramebuffer(GL_FRAMEBUFFER, m_framebuffer);
}

void EnvironmentPass::renderSky(DrawList& sky)
{
    allocate(m_sharp, GL_RGBA8);
    for (GLenum face = 0; face < 6; ++face) {
        m_gl.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face,
                                    m_sharp, 0);
        View view{towardsCubeSide(face), Camera{.fieldOfView = std::numbers::pi_v<float> / 2}.projection(1, 0.1F, 10),
                  glm::ivec2(environmentSide)};
        view.projection[1][1] *= -1; // A cube's sides are stored from the top down.
        m_background.draw(sky, view);
    }
    bindPlainTexture(m_gl, 0, GL_TEXTURE_CUBE_MAP, m_sharp, GL_LINEAR);
    m_gl.glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    m_gl.glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

void EnvironmentPass::blur(GLuint target, bool isStudio)
{
    allocate(target, GL_RGBA16F);
    for (const GLenum capability : {GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST})
        m_gl.glDisable(capability);
    m_gl.glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    m_gl.glBindVertexArray(m_noVertices);
    m_blur.use();
    m_blur.set("isStudio", isStudio ? 1 : 0);
    for (GLint level = 0; level < environmentLevels; ++level) {
        m_gl.glViewport(0, 0, environmentSide >> level, environmentSide >> level);
        m_blur.set("roughness", static_cast<float>(level) / (environmentLevels - 1));
        m_blur.set("level", static_cast<float>(level));
        for (GLenum face = 0; face < 6; ++face) {
            m_gl.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face,
                                        target, level);
            m_blur.set("sideToWorld", glm::transpose(glm::mat3(towardsCubeSide(face))));
            m_gl.glDrawArrays(GL_TRIANGLES, 0, 3);
        }
    }
}

} // namespace patina
