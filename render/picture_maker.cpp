#include "render/picture_maker.h"

#include "core/base/translation.h"
#include "core/platform/display.h"
#include "render/gl/gl.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>

namespace patina {

PictureMaker::PictureMaker(TextureDetail detail, const std::optional<DeviceProfile>& profile)
    : m_detail(detail), m_profile(profile), m_surface(std::make_unique<QOffscreenSurface>())
{
    createRenderer();
}

PictureMaker::~PictureMaker()
{
    releaseRenderer();
}

void PictureMaker::createRenderer()
{
    m_context.reset();
    m_nativeContext.reset();
    OffscreenContext made = makeOffscreenContext(Renderer::surfaceFormat());
    m_nativeContext = std::move(made.native);
    m_context = std::move(made.context);
    if (!m_context)
        throw NoOpenGlError();
    // Only the main thread may create a surface, so the first surface also serves all later contexts.
    if (!m_surface->isValid()) {
        m_surface->setFormat(m_context->format());
        m_surface->create();
    }
    if (!m_context->makeCurrent(m_surface.get()))
        throw RenderError(trMessage("the graphics driver refuses to draw without a window"));
    m_renderer = std::make_unique<Renderer>(m_detail, m_profile);
    m_contextWatch =
        QObject::connect(m_context.get(), &QOpenGLContext::aboutToBeDestroyed, [this] { releaseRenderer(); });
}

void PictureMaker::releaseRenderer()
{
    if (!m_renderer)
        return;
    QObject::disconnect(m_contextWatch);
    // If this fails, the renderer's objects are freed with the context.
    const bool isCurrent = m_context->makeCurrent(m_surface.get());
    m_renderer.reset();
    if (isCurrent)
        m_context->doneCurrent();
}

void PictureMaker::makeCurrent()
{
    if (!m_renderer)
        createRenderer();
    else if (!m_context->makeCurrent(m_surface.get()))
        throw ContextLostError();
}

/// Does the work with the context current. If the context turns out to be lost, it tries once more in a new one.
template <typename Work> auto PictureMaker::withRenderer(const Work& work)
{
    try {
        makeCurrent();
        return work(*m_renderer);
    } catch (const ContextLostError&) {
        releaseRenderer();
    }
    makeCurrent();
    return work(*m_renderer);
}

void PictureMaker::moveToThread(QThread* thread)
{
    if (!m_context)
        return;
    m_context->doneCurrent();
    m_context->moveToThread(thread);
}

std::string PictureMaker::shaderLog(const std::string& code, bool isFragment)
{
    return withRenderer([&](Renderer& renderer) { return renderer.shaderLog(code, isFragment); });
}

bool PictureMaker::uploadAhead(DrawList& list, QDeadlineTimer deadline)
{
    return withRenderer([&](Renderer& renderer) { return renderer.uploadAhead(list, deadline); });
}

QImage PictureMaker::render(DrawList& list, const Frame& frame, int samples)
{
    QImage pixels = withRenderer([&](Renderer& renderer) {
        const auto framebuffer = bindNewFramebuffer(renderer.gl(), frame.size, samples);
        renderer.render(list, frame);
        m_problems = renderer.problems();
        QImage image = framebuffer->toImage();
        renderer.gl().checkErrors();
        return image;
    });
    return finishedPicture(std::move(pixels), list, frame);
}

QImage finishedPicture(QImage pixels, DrawList& list, const Frame& frame)
{
    const Occurrence* background = list.bindings().bound("X3DBackgroundNode");
    const bool isTransparent = frame.hidesBackground || (background && background->values->real("transparency") > 0);
    QImage picture = std::move(pixels).convertToFormat(isTransparent ? QImage::Format_ARGB32 : QImage::Format_RGB32);
    if (picture.isNull())
        throw RenderError(trMessage("there is not enough memory for a picture of %1 by %2 pixels", frame.size.width(),
                                    frame.size.height()));
    return picture;
}

} // namespace patina
