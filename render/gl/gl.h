#pragma once

#include <QOpenGLFunctions_3_3_Core>

#include <string_view>
#include <utility>

namespace patina {

using Gl = QOpenGLFunctions_3_3_Core;

/// Owns one OpenGL object. Its context must be current when it is made and destroyed.
template <void (Gl::*Generate)(GLsizei, GLuint*), void (Gl::*Delete)(GLsizei, const GLuint*)> class GlObject {
public:
    explicit GlObject(Gl& gl) : m_gl(&gl) { (gl.*Generate)(1, &m_id); }
    GlObject(GlObject&& other) noexcept : m_gl(other.m_gl), m_id(std::exchange(other.m_id, 0)) {}
    GlObject& operator=(GlObject&& other) noexcept
    {
        std::swap(m_gl, other.m_gl);
        std::swap(m_id, other.m_id);
        return *this;
    }
    ~GlObject() { (m_gl->*Delete)(1, &m_id); }

    operator GLuint() const { return m_id; }

private:
    Gl* m_gl;
    GLuint m_id = 0;
};

using GlBuffer = GlObject<&Gl::glGenBuffers, &Gl::glDeleteBuffers>;
using GlFramebuffer = GlObject<&Gl::glGenFramebuffers, &Gl::glDeleteFramebuffers>;
using GlRenderbuffer = GlObject<&Gl::glGenRenderbuffers, &Gl::glDeleteRenderbuffers>;
using GlSampler = GlObject<&Gl::glGenSamplers, &Gl::glDeleteSamplers>;
using GlTexture = GlObject<&Gl::glGenTextures, &Gl::glDeleteTextures>;
using GlVertexArray = GlObject<&Gl::glGenVertexArrays, &Gl::glDeleteVertexArrays>;

inline void setEnabled(Gl& gl, GLenum capability, bool enabled)
{
    if (enabled)
        gl.glEnable(capability);
    else
        gl.glDisable(capability);
}

inline GLint integerOf(Gl& gl, GLenum name)
{
    GLint value = 0;
    gl.glGetIntegerv(name, &value);
    return value;
}

/// Whether it is Mesa's renderer for computers with no graphics card.
inline bool drawsInSoftware(Gl& gl)
{
    return std::string_view(reinterpret_cast<const char*>(gl.glGetString(GL_RENDERER))).starts_with("llvmpipe");
}

/// Binds a texture that is read as it was set up, with no sampler object.
inline void bindPlainTexture(Gl& gl, GLuint unit, GLenum target, GLuint texture, GLint filter = GL_NEAREST)
{
    gl.glActiveTexture(GL_TEXTURE0 + unit);
    gl.glBindSampler(unit, 0);
    gl.glBindTexture(target, texture);
    gl.glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    gl.glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    gl.glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl.glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

} // namespace patina
