#include "render/gl/debug_output.h"

#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>

namespace patina {

namespace {

void QOPENGLF_APIENTRY stopAtMessage(GLenum /*source*/, GLenum /*type*/, GLuint /*id*/, GLenum severity,
                                     GLsizei /*length*/, const GLchar* message, const void* /*context*/)
{
    // Notifications tell of such things as which memory a buffer is in.
    if (severity != GL_DEBUG_SEVERITY_NOTIFICATION)
        qFatal("OpenGL: %s", message);
}

bool canWatch()
{
    return wantsGlDebugging() && QOpenGLContext::currentContext()->hasExtension("GL_KHR_debug");
}

QOpenGLExtraFunctions& functions()
{
    return *QOpenGLContext::currentContext()->extraFunctions();
}

} // namespace

bool wantsGlDebugging()
{
    static const bool isWanted = !qEnvironmentVariableIsEmpty("PATINA_GL_DEBUG");
    return isWanted;
}

void watchGlMessages()
{
    if (!canWatch())
        return;
    functions().glDebugMessageCallback(stopAtMessage, nullptr);
    functions().glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, nullptr, GL_TRUE);
    functions().glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    functions().glEnable(GL_DEBUG_OUTPUT);
}

GlMessageMute::GlMessageMute() : m_wasWatching(canWatch() && functions().glIsEnabled(GL_DEBUG_OUTPUT))
{
    if (m_wasWatching)
        functions().glDisable(GL_DEBUG_OUTPUT);
}

GlMessageMute::~GlMessageMute()
{
    if (m_wasWatching)
        functions().glEnable(GL_DEBUG_OUTPUT);
}

} // namespace patina
