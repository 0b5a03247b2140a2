#include "render/picture_maker.h"

#include "core/base/text.h"
#include "render/gl/gl.h"
#include "render/platform.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>

namespace patina {

PictureMaker::PictureMaker(TextureDetail detail) : m_surface(std::make_unique<QOffscreenSurface>())
{
    OffscreenContext made = makeOffscreenContext(Renderer::surfaceFormat());
    m_nativeContext = std::move(made.native);
    m_context = std::move(made.context);
    if (m_context) {
        m_surface->setFormat(m_context->format());
        m_surface->create();
        m_context->makeCurrent(m_surface.get());
    }
    m_renderer = std::make_unique<Renderer>(detail);
}

PictureMaker::~PictureMaker()
{
    m_context->makeCurrent(m_surface.get());
    m_renderer.reset();
    m_context->doneCurrent();
}

void PictureMaker::moveToThread(QThread* thread)
{
    m_context->doneCurrent();
    m_context->moveToThread(thread);
}

std::string PictureMaker::shaderLog(const std::string& code, bool isFragment)
{
    m_context->makeCurrent(m_surface.get());
    return m_renderer->shaderLog(code, isFragment);
}

bool PictureMaker::uploadAhead(DrawList& list, QDeadlineTimer deadline)
{
    m_context->makeCurrent(m_surface.get());
    return m_renderer->uploadAhead(list, deadline);
}

QImage PictureMaker::render(DrawList& list, const Frame& frame, int samples)
{
    const QSize size = frame.size;
    m_context->makeCurrent(m_surface.get());
    QOpenGLFramebufferObjectFormat format;
    format.setAttachment(QOpenGLFramebufferObject::CombinedDepthStencil);
    format.setSamples(samples > 1 ? samples : 0);
    format.setInternalTextureFormat(GL_RGBA8);
    QOpenGLFramebufferObject framebuffer(size, format);
    if (!framebuffer.isValid() || !framebuffer.bind())
        throw RenderError(concat("OpenGL cannot make a picture of ", size.width(), " by ", size.height(), " pixels"));
    m_renderer->render(list, frame);

    const Occurrence* background = list.bindings().bound("X3DBackgroundNode");
    const bool isTransparent = background && background->values->real("transparency") > 0;
    return framebuffer.toImage().convertToFormat(isTransparent ? QImage::Format_ARGB32 : QImage::Format_RGB32);
}

} // namespace patina
