#pragma once

#include "render/passes/scene_pass.h"

namespace patina {

/// Renders each GeneratedCubeMapTexture from the middle of the first shape that has it.
class CubeMapPass {
public:
    CubeMapPass(Gl& gl, ShapePainter& painter, ScenePass& scene)
        : m_gl(gl), m_painter(painter), m_scene(scene), m_framebuffer(gl), m_depth(gl)
    {
    }

    /// Renders the cube maps again if the scene has changed. This may bind another framebuffer.
    void update(DrawList& list, ScenePass::Settings settings);

private:
    void render(DrawList& list, const NodePtr& texture, glm::vec3 center, const ScenePass::Settings& settings);

    Gl& m_gl;
    ShapePainter& m_painter;
    ScenePass& m_scene;
    GlFramebuffer m_framebuffer;
    GlRenderbuffer m_depth;
    EvaluatedScene::Revision m_revision;
    float m_detail = 1;
    std::pair<std::optional<glm::vec3>, Lighting> m_light;
};

} // namespace patina
