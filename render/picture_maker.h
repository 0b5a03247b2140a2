#pragma once

#include "render/renderer.h"

#include <QImage>
#include <QObject>

class QOffscreenSurface;
class QOpenGLContext;
class QThread;

namespace patina {

/// Renders pictures with no window. It needs a QGuiApplication. If its context is lost, it makes a new one and repeats
/// the work. The constructor and all functions that use OpenGL throw RenderError.
class PictureMaker {
public:
    /// Without a profile, the Renderer chooses one.
    explicit PictureMaker(TextureDetail detail = TextureDetail::Full, const std::optional<DeviceProfile>& profile = {});
    ~PictureMaker();

    /// The picture has alpha only if the background is transparent.
    QImage render(DrawList& list, const Frame& frame, int samples);
    // See Renderer for these three.
    bool uploadAhead(DrawList& list, QDeadlineTimer deadline);
    std::string shaderLog(const std::string& code, bool isFragment);
    const Problems& problems() const { return m_problems; }

    /// Hands the maker to another thread, which alone may then use it. The first thread must get it back to destroy it.
    void moveToThread(QThread* thread);

private:
    template <typename Work> auto withRenderer(const Work& work);
    void makeCurrent();
    void createRenderer();
    void releaseRenderer();

    TextureDetail m_detail;
    std::optional<DeviceProfile> m_profile;
    std::unique_ptr<QOffscreenSurface> m_surface;
    std::shared_ptr<void> m_nativeContext;
    std::unique_ptr<QOpenGLContext> m_context;
    QMetaObject::Connection m_contextWatch;
    std::unique_ptr<Renderer> m_renderer; ///< Null from the loss of a context until the next use.
    Problems m_problems;
};

/// Converts premultiplied pixels for saving. They keep their alpha only if the background is transparent.
QImage finishedPicture(QImage pixels, DrawList& list, const Frame& frame);

} // namespace patina
