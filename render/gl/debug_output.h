#pragma once

namespace patina {

/// Whether PATINA_GL_DEBUG is set, as it is for the tests. Contexts are then debug contexts.
bool wantsGlDebugging();

/// If it is, any error or warning from the current context's driver ends the program, at the call that caused it.
void watchGlMessages();

/// While one lives the driver's messages are ignored: the faults of a scene's own shaders are not Patina's.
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
