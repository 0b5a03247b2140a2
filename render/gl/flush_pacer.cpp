#include "render/gl/flush_pacer.h"

#include <algorithm>
#include <limits>

namespace patina {

FlushPacer::FlushPacer(Gl& gl)
    : m_gl(gl), m_maxIndices(gl.profile().maxIndicesPerFlush.value_or(std::numeric_limits<std::size_t>::max() / 2))
{
    restart();
}

FlushPacer::~FlushPacer()
{
    if (!m_gl.isCurrent())
        return;
    for (GLsync fence : m_unfinished)
        m_gl.glDeleteSync(fence);
}

void FlushPacer::restart()
{
    m_unflushed = 0;
    m_flushAt = m_maxIndices / 8;
}

void FlushPacer::noteDrawn(std::size_t indices)
{
    constexpr GLuint64 longestWait = 10'000'000'000; // In nanoseconds.
    m_unflushed += indices;
    if (m_unflushed < m_flushAt)
        return;
    m_unflushed = 0;
    m_flushAt = std::min(m_flushAt + m_flushAt / 4, m_maxIndices);
    m_unfinished.push_back(m_gl.glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    m_gl.glFlush();
    if (m_unfinished.size() > m_gl.profile().maxUnfinishedFlushes) {
        m_gl.glClientWaitSync(m_unfinished.front(), 0, longestWait);
        m_gl.glDeleteSync(m_unfinished.front());
        m_unfinished.pop_front();
    }
}

} // namespace patina
