#pragma once

#include "render/gl/gl.h"
#include "render/passes/lighting_state.h"

namespace patina {

/// The numbers that lighting looks up: brdfTable(), sheenTable(), and under them a row for each light where there are
/// too many for uniforms. They share a texture because OpenGL 3.3 promises a shader only sixteen.
class LightTable {
public:
    explicit LightTable(Gl& gl) : m_gl(gl), m_texture(gl) {}

    void bind(GLuint unit, bool withBrdf, bool withSheen, std::span<const glm::vec4> lights);

private:
    Gl& m_gl;
    GlTexture m_texture;
    GLsizei m_lightRows = -1; ///< The number of lights that the texture has room for.
    bool m_hasBrdf = false;
    bool m_hasSheen = false;
};

} // namespace patina
