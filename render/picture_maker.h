#pragma once

#include "renderer.h"

#include <QImage>

class QOffscreenSurface;
class QOpenGLContext;

namespace patina {

/// Renders pictures with no window. It needs a QGuiApplication.
class PictureMaker {
public:
    /// Throws RenderError.
    PictureMaker();
    ~PictureMaker();

    /// With alpha only where the background is transparent. Throws RenderError.
    QImage render(DrawList& list, const Camera& camera, QSize size, int samples);
    const Problems& problems() const { return m_renderer->problems(); }

private:
    std::unique_ptr<QOffscreenSurface> m_surface;
    std::shared_ptr<void> m_nativeContext;
    std::unique_ptr<QOpenGLContext> m_context;
    std::unique_ptr<Renderer> m_renderer;
};

} // namespace patina
