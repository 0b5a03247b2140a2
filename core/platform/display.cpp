#include "core/platform/display.h"

#include <QGuiApplication>
#include <QOpenGLContext>

#if defined(PATINA_HAS_EGL) && defined(Q_OS_LINUX)
#define PATINA_SURFACELESS
#define EGL_NO_X11
#include <EGL/egl.h>
#endif

#include <array>
#include <cstdio>

namespace patina {

#ifdef PATINA_SURFACELESS
namespace {

/// Qt would ask for a configuration that can draw to a window, and Mesa's surfaceless platform has none.
OffscreenContext adoptSurfacelessContext(const QSurfaceFormat& format)
{
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    const std::array<EGLint, 5> wanted{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                                       EGL_NONE};
    EGLConfig config = nullptr;
    EGLint count = 0;
    if (!eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted.data(), &config, 1, &count) || count == 0)
        return {};
    const std::array<EGLint, 9> version{
        EGL_CONTEXT_MAJOR_VERSION, format.majorVersion(), EGL_CONTEXT_MINOR_VERSION, format.minorVersion(),
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        // Older drivers may not know the attribute, so the list ends here without it.
        format.testOption(QSurfaceFormat::DebugContext) ? EGL_CONTEXT_OPENGL_DEBUG : EGL_NONE, EGL_TRUE, EGL_NONE};
    EGLContext native = eglCreateContext(display, config, EGL_NO_CONTEXT, version.data());
    if (native == EGL_NO_CONTEXT)
        return {};
    return {std::shared_ptr<void>(native, [display](EGLContext context) { eglDestroyContext(display, context); }),
            std::unique_ptr<QOpenGLContext>(QNativeInterface::QEGLContext::fromNative(native, display))};
}

} // namespace
#endif

bool hasDisplay()
{
#ifdef Q_OS_LINUX
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

void prepareForNoDisplay()
{
#ifdef PATINA_SURFACELESS
    // Qt 6.4's "offscreen" platform gives no OpenGL without an X server; "eglfs" does, once told to leave the hardware
    // alone.
    qputenv("QT_QPA_PLATFORM", "eglfs");
    qputenv("EGL_PLATFORM", "surfaceless");
    qputenv("QT_QPA_EGLFS_INTEGRATION", "none");
    qputenv("QT_QPA_EGLFS_FB", "/dev/null");
    for (const char* setting : {"QT_QPA_EGLFS_DISABLE_INPUT", "QT_QPA_EGLFS_HIDECURSOR",
                                "QT_QPA_PRESERVE_CONSOLE_STATE", "QT_QPA_NO_SIGNAL_HANDLER"})
        qputenv(setting, "1");
    // With these given, Qt does not ask the framebuffer device.
    for (const char* setting :
         {"QT_QPA_EGLFS_WIDTH", "QT_QPA_EGLFS_HEIGHT", "QT_QPA_EGLFS_PHYSICAL_WIDTH", "QT_QPA_EGLFS_PHYSICAL_HEIGHT"})
        qputenv(setting, "256");
    qputenv("QT_QPA_EGLFS_DEPTH", "32");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    // Qt's remaining warnings, about screens and software rendering, are nothing that a user can act on.
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& /*context*/, const QString& text) {
        if (type == QtFatalMsg || type == QtCriticalMsg)
            std::fprintf(stderr, "patina: error: %s\n", qUtf8Printable(text));
    });
#endif
}

void prepareForNoOpenGl()
{
    prepareForNoDisplay();
#ifdef PATINA_SURFACELESS
    qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
}

OffscreenContext makeOffscreenContext(const QSurfaceFormat& format)
{
#ifdef PATINA_SURFACELESS
    if (QGuiApplication::platformName() == "eglfs")
        return adoptSurfacelessContext(format);
#endif
    auto context = std::make_unique<QOpenGLContext>();
    context->setFormat(format);
    return {nullptr, context->create() ? std::move(context) : nullptr};
}

} // namespace patina
