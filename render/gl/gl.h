#pragma once

#include "render/gl/device_profile.h"

#include <QOpenGLFunctions_3_3_Core>
#include <QSize>

#include <memory>
#include <optional>
#include <utility>

class QOpenGLFramebufferObject;

namespace patina {

/// The OpenGL functions of the context that is current when this is made, and the profile of its device. It must be
/// destroyed before that context.
class Gl : public QOpenGLFunctions_3_3_Core {
public:
    /// Without a profile, the driver's name decides. Throws NoOpenGlError.
    explicit Gl(const std::optional<DeviceProfile>& profile = {});

    const DeviceProfile& profile() const { return m_profile; }
    /// False if the context is lost, or if another is current. No OpenGL function may be called then.
    bool isCurrent() const;

    /// Throws RenderError if memory has run out since the last check, and ContextLostError after a reset. Call it after
    /// each large allocation. Other errors are ignored, because a scene's own shaders can cause them.
    void checkErrors();
    /// The same, and it also throws RenderError if the framebuffer that is bound for drawing is not complete.
    void checkFramebuffer();

private:
    QOpenGLContext* m_context;
    DeviceProfile m_profile;
};

/// Owns one OpenGL object. If its context is not current when it is destroyed, the object is freed with the context.
template <auto Generate, auto Delete> class GlObject {
public:
    explicit GlObject(Gl& gl) : m_gl(&gl) { (gl.*Generate)(1, &m_id); }
    GlObject(GlObject&& other) noexcept : m_gl(other.m_gl), m_id(std::exchange(other.m_id, 0)) {}
    GlObject& operator=(GlObject&& other) noexcept
    {
        std::swap(m_gl, other.m_gl);
        std::swap(m_id, other.m_id);
        return *this;
    }
    ~GlObject()
    {
        if (m_id != 0 && m_gl->isCurrent())
            (m_gl->*Delete)(1, &m_id);
    }

    operator GLuint() const { return m_id; }

private:
    Gl* m_gl;
    GLuint m_id = 0;
};

using GlBuffer = GlObject<&Gl::glGenBuffers, &Gl::glDeleteBuffers>;
using GlFramebuffer = GlObject<&Gl::glGenFramebuffers, &Gl::glDeleteFramebuffers>;
using GlQuery = GlObject<&Gl::glGenQueries, &Gl::glDeleteQueries>;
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

/// Makes and binds a framebuffer with colour and depth. Up to one sample means no anti-aliasing. Throws RenderError.
std::unique_ptr<QOpenGLFramebufferObject> bindNewFramebuffer(Gl& gl, QSize size, int samples);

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
