#pragma once

#include "render/gl/gl.h"

#include <deque>

namespace patina {

/// Mesa's software renderer holds all triangles until a flush, and only then fills them on its other threads. Flushing
/// as it goes keeps every core at work, and waiting for earlier flushes keeps the memory low. The DeviceProfile of a
/// graphics card turns this off.
class FlushPacer {
public:
    explicit FlushPacer(Gl& gl);
    FlushPacer(const FlushPacer&) = delete;
    FlushPacer& operator=(const FlushPacer&) = delete;
    ~FlushPacer();

    /// Call this at the start of a pass.
    void restart();
    /// The most indices that one call should draw. It is a whole number of lines and of triangles.
    std::size_t maxIndices() const { return m_maxIndices; }
    void noteDrawn(std::size_t indices);

private:
    Gl& m_gl;
    std::size_t m_maxIndices;
    std::size_t m_flushAt = 0; ///< It starts low, so that a light picture keeps the other threads at work too.
    std::size_t m_unflushed = 0;
    std::deque<GLsync> m_unfinished;
};

} // namespace patina
