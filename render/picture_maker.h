#pragma once

#include "render/renderer.h"

#include <QImage>

class QOffscreenSurface;
class QOpenGLContext;
class QThread;

namespace patina {

/// Renders pictures with no window. It needs a QGuiApplication.
class PictureMaker {
public:
    /// Throws RenderError.
    explicit PictureMaker(TextureDetail detail = TextureDetail::Full);
    ~PictureMaker();

    /// With alpha only where the background is transparent. Throws RenderError.
    QImage render(DrawList& list, const Frame& frame, int samples);
    /// See Renderer.
    bool uploadAhead(DrawList& list, QDeadlineTimer deadline);
    std::string shaderLog(const std::string& code, bool isFragment);
    /// Hands it to another thread. Only the thread that has it may use it, and the first must get it back to destroy
    /// it.
    void moveToThread(QThread* thread);
    const Problems& problems() const { return m_renderer->problems(); }

private:
    std::unique_ptr<QOffscreenSurface> m_surface;
    std::shared_ptr<void> m_nativeContext;
    std::unique_ptr<QOpenGLContext> m_context;
    std::unique_ptr<Renderer> m_renderer;
};

} // namespace patina
