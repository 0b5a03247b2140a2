#pragma once

#include "passes/background_pass.h"

namespace patina {

/// Makes the cube map that image-based light is read from. Each of its levels is blurred for a greater roughness.
class EnvironmentPass {
public:
    EnvironmentPass(Gl& gl, ShapePainter& painter);

    /// Of the list's bound background, or with null, of a studio. Leaves the map bound for the painter; it may bind
    /// another framebuffer.
    void update(DrawList* sky);

private:
    /// All that a background's look depends on.
    struct SkyState {
        std::vector<Value> values;
        std::vector<ImagePtr> images;
        glm::mat4 world{1};

        bool operator==(const SkyState&) const = default;
    };

    static SkyState stateOf(DrawList& sky);
    void allocate(GLuint cube, GLint format);
    void renderSky(DrawList& sky);
    void blur(GLuint target, bool isStudio);

    Gl& m_gl;
    BackgroundPass m_background;
    Program m_blur;
    GlVertexArray m_noVertices;
    GlFramebuffer m_framebuffer;
    GlTexture m_sharp;
    GlTexture m_sky;
    std::optional<GlTexture> m_studio;
    std::optional<SkyState> m_state;
};

} // namespace patina
