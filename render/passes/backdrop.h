#pragma once

#include "render/gl/program.h"

#include <memory>

namespace patina {

/// A copy of what has been drawn so far, in linear light, for glass to bend and blur.
class Backdrop {
public:
    explicit Backdrop(Gl& gl);

    /// Copies the bound framebuffer, which stays bound. This changes the program, and turns blending and culling off.
    void capture(glm::ivec2 size, bool withBlurredLevels);
    void bind(GLuint unit);

private:
    void allocate(GLuint framebuffer, GLuint texture, GLint format);

    Gl& m_gl;
    Program m_decoder;
    GlVertexArray m_noVertices;
    // Samples can only be resolved into their own format, so there are two steps.
    GlFramebuffer m_resolvedTarget;
    GlTexture m_resolved;
    GlFramebuffer m_linearTarget;
    GlTexture m_linear;
    glm::ivec2 m_size{0};
    bool m_hasBlurredLevels = false;
};

} // namespace patina
