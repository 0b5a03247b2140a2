#pragma once

#include <memory>

class QOpenGLContext;
class QSurfaceFormat;

namespace patina {

/// Whether a window can be shown.
bool hasDisplay();

/// Lets Qt make OpenGL contexts without a display. Call it before the QGuiApplication is made.
void prepareForNoDisplay();
/// The same for a program that needs only fonts and images. Qt then loads no graphics driver.
void prepareForNoOpenGl();

struct OffscreenContext {
    std::shared_ptr<void> native; ///< Must outlive `context`.
    std::unique_ptr<QOpenGLContext> context; ///< Null if none could be made.
};

OffscreenContext makeOffscreenContext(const QSurfaceFormat& format);

} // namespace patina
