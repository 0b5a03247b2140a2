#pragma once

namespace patina {

/// Whether PATINA_GL_DEBUG is set, as it is for the tests. Contexts are then debug contexts.
bool wantsGlDebugging();

/// With PATINA_GL_DEBUG, any error or warning in the current context then ends the program, at the call that caused it.
void watchGlMessages();

/// Ignores the driver's messages while it lives, because errors in a scene's own shaders are not Patina's.
class GlMessageMute {
public:
    GlMessageMute();
    GlMessageMute(const GlMessageMute&) = delete;
    GlMessageMute& operator=(const GlMessageMute&) = delete;
    ~GlMessageMute();

private:
    bool m_wasWatching;
};

} // namespace patina
