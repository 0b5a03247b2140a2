#pragma once

#include <memory>

class QOpenGLContext;
class QSurfaceFormat;

// All that depends on the operating system is here.

namespace patina {

/// Whether a window can be shown.
bool hasDisplay();

/// For a container or a scheduled job, which names no locale. Call it before the application is made.
void preferUtf8ToNoLocale();

/// Has Qt draw with no display. Call it before the QGuiApplication is made.
void prepareForNoDisplay();

struct OffscreenContext {
    std::shared_ptr<void> native; ///< Must outlive `context`.
    std::unique_ptr<QOpenGLContext> context; ///< Null if none could be made.
};

OffscreenContext makeOffscreenContext(const QSurfaceFormat& format);

} // namespace patina
