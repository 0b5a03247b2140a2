#include "render/passes/cube_map_pass.h"

#include "core/base/assign.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <numbers>
#include <set>
#include <utility>

namespace patina {

void CubeMapPass::update(DrawList& list, ScenePass::Settings settings)
{
    const bool sceneChanged = !list.scene().isAt(std::exchange(m_revision, list.scene().revision()));
    const auto light = std::pair(settings.headlight, settings.lighting);
    const bool lightChanged = setIfChanged(m_light, light);
    if (!sceneChanged && !lightChanged && m_detail >= settings.detail)
        return;
    m_detail = settings.detail;
    settings.omitsMirrors = true;
    std::set<const Node*> done;
    const FlatScene& flat = list.flat();
    for (const Renderable& renderable : list.renderables()) {
        const auto renderIfGenerated = [&](const Texture& texture) {
            if (texture.generated && renderable.isShown(flat) && done.insert(texture.generated.get()).second)
                render(list, texture.generated,
                       renderable.toWorld(flat) * glm::dvec4(renderable.mesh().bounds.center(), 1), settings);
        };
        for (const TextureStage& stage : renderable.appearance().stages)
            renderIfGenerated(stage.texture);
        for (const CustomShader& shader : renderable.appearance().shaders) {
            for (const CustomShader::Uniform& uniform : shader.uniforms)
                std::ranges::for_each(uniform.textures, renderIfGenerated);
        }
    }
}

void CubeMapPass::render(DrawList& list, const NodePtr& texture, glm::vec3 center, const ScenePass::Settings& settings)
{
    constexpr int largest = 2048;
    const int side = std::clamp(texture->integer("size"), 1, largest);
    const GLuint cube = m_painter.textures().generatedCube(texture);
    // The active unit may hold the environment light. The first unit is safe to use, as every shape binds it again.
    const auto bindCube = [&] {
        m_gl.glActiveTexture(GL_TEXTURE0);
        m_gl.glBindTexture(GL_TEXTURE_CUBE_MAP, cube);
    };
    bindCube();
    for (GLenum face = 0; face < 6; ++face)
        m_gl.glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                          nullptr);
    m_gl.glBindRenderbuffer(GL_RENDERBUFFER, m_depth);
    m_gl.glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, side, side);
    m_gl.glBindFramebuffer(GL_FRAMEBUFFER, m_framebuffer);
    m_gl.glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, m_depth);

    for (GLenum face = 0; face < 6; ++face) {
        m_gl.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, cube,
                                    0);
        m_gl.checkFramebuffer();
        const Camera camera{glm::translate(glm::mat4(1), center) * glm::transpose(towardsCubeSide(face)),
                            std::numbers::pi_v<float> / 2};
        View view = fittedView(list, camera, {side, side});
        // A cube's sides are stored from the top down.
        view.projection = glm::scale(glm::mat4(1), {1, -1, 1}) * view.projection;
        m_scene.draw(list, view, settings);
    }
    bindCube();
    m_gl.glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
}

} // namespace patina
