#include "render/gl/gl.h"

#include "core/base/translation.h"
#include "render/gl/render_error.h"

#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>

namespace patina {

Gl::Gl(const std::optional<DeviceProfile>& profile) : m_context(QOpenGLContext::currentContext())
{
    const bool isRecent = m_context && !m_context->isOpenGLES() && m_context->format().version() >= qMakePair(3, 3);
    if (!isRecent || !QOpenGLFunctions_3_3_Core::initializeOpenGLFunctions())
        throw NoOpenGlError();
    const auto* name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    m_profile = profile.value_or(DeviceProfile::forRenderer(name ? name : ""));
}

bool Gl::isCurrent() const
{
    return QOpenGLContext::currentContext() == m_context && m_context->isValid();
}

void Gl::checkErrors()
{
    // A driver keeps a flag for each kind of error. The limit is for drivers that never stop reporting one.
    constexpr int maxFlags = 8;
    bool isOutOfMemory = false;
    for (int flag = 0; flag < maxFlags; ++flag) {
        const GLenum error = glGetError();
        if (error == GL_NO_ERROR)
            break;
        if (error == GL_CONTEXT_LOST)
            throw ContextLostError();
        isOutOfMemory = isOutOfMemory || error == GL_OUT_OF_MEMORY;
    }
    if (isOutOfMemory)
        throw RenderError(trMessage("there is not enough graphics memory; try a smaller picture, smaller textures or "
                                    "fewer lights with shadows"));
}

void Gl::checkFramebuffer()
{
    const GLenum status = glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER);
    checkErrors();
    if (status != GL_FRAMEBUFFER_COMPLETE)
        throw RenderError(trMessage("the graphics driver cannot draw into a buffer that this scene needs (OpenGL "
                                    "status 0x%1)",
                                    QString::number(status, 16)));
}

std::unique_ptr<QOpenGLFramebufferObject> bindNewFramebuffer(Gl& gl, QSize size, int samples)
{
    QOpenGLFramebufferObjectFormat format;
    format.setAttachment(QOpenGLFramebufferObject::CombinedDepthStencil);
    format.setSamples(samples > 1 ? samples : 0);
    format.setInternalTextureFormat(GL_RGBA8);
    auto framebuffer = std::make_unique<QOpenGLFramebufferObject>(size, format);
    const bool isBound = framebuffer->isValid() && framebuffer->bind();
    gl.checkErrors();
    if (!isBound)
        throw RenderError(trMessage("OpenGL cannot make a picture of %1 by %2 pixels", size.width(), size.height()));
    return framebuffer;
}

} // namespace patina
