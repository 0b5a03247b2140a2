#include "render/gl/frame_timer.h"

#include <QElapsedTimer>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

constexpr double secondsPerNanosecond = 1e-9;

} // namespace

void FrameTimer::measure(const std::function<void()>& draw)
{
    m_processorSeconds.reset();
    QElapsedTimer clock;
    clock.start();
    if (usesQueries()) {
        m_gl.glQueryCounter(m_start, GL_TIMESTAMP);
        draw();
        m_gl.glQueryCounter(m_end, GL_TIMESTAMP);
        m_gl.glFlush();
    } else {
        draw();
        m_gl.glFinish();
    }
    m_processorSeconds = static_cast<double>(clock.nsecsElapsed()) * secondsPerNanosecond;
}

std::optional<double> FrameTimer::takeSeconds()
{
    const std::optional<double> seconds = std::exchange(m_processorSeconds, std::nullopt);
    if (!seconds || !usesQueries())
        return seconds;
    GLint64 start = 0;
    GLint64 end = 0;
    m_gl.glGetQueryObjecti64v(m_start, GL_QUERY_RESULT, &start);
    m_gl.glGetQueryObjecti64v(m_end, GL_QUERY_RESULT, &end);
    // The processor and the card work side by side, so the slower of them sets the pace.
    return std::max(*seconds, static_cast<double>(end - start) * secondsPerNanosecond);
}

} // namespace patina
