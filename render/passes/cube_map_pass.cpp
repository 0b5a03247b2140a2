#include "passes/cube_map_pass.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <numbers>
#include <set>
#include <utility>

namespace patina {

void CubeMapPass::update(DrawList& list, ScenePass::Setting setting)
{
    const bool sceneChanged = !list.isAt(std::exchange(m_revision, list.revision()));
    const auto light = std::pair(setting.headlight, setting.lighting);
    const bool lightChanged = std::exchange(m_light, light) != light;
    if (!sceneChanged && !lightChanged && m_detail >= setting.detail)
        return;
    m_detail = setting.detail;
    setting.omitsMirrors = true;
    std::set<const Node*> done;
    const FlatScene& flat = list.flat();
    for (const DrawItem* piece : list.pieces()) {
        const DrawItem& item = *piece;
        const auto renew = [&](const Texture& texture) {
            if (texture.generated && list.isShown(item) && done.insert(texture.generated.get()).second)
                render(list, texture.generated,
                       flat.occurrences[item.occurrence].world * glm::vec4(item.mesh->get()->bounds.center(), 1),
                       setting);
        };
        for (const Layer& layer : item.look->get().layers)
            renew(layer.texture);
        for (const CustomShader& shader : item.look->get().shaders) {
            for (const CustomShader::Uniform& uniform : shader.uniforms)
                std::ranges::for_each(uniform.textures, renew);
        }
    }
}

void CubeMapPass::render(DrawList& list, const NodePtr& texture, glm::vec3 center, const ScenePass::Setting& setting)
{
    constexpr int largest = 2048;
    const int side = std::clamp(texture->integer("size"), 1, largest);
    const GLuint cube = m_painter.textures().generatedCube(texture);
    m_gl.glBindTexture(GL_TEXTURE_CUBE_MAP, cube);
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
        const Camera camera{glm::translate(glm::mat4(1), center) * glm::transpose(towardsCubeSide(face)),
                            std::numbers::pi_v<float> / 2};
        View view = fittedView(list, camera, {side, side});
        // A cube's sides are stored from the top down.
        view.projection = glm::scale(glm::mat4(1), {1, -1, 1}) * view.projection;
        m_scene.draw(list, view, setting);
    }
    m_gl.glBindTexture(GL_TEXTURE_CUBE_MAP, cube);
    m_gl.glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
}

} // namespace patina
