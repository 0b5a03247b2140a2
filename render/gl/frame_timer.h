#pragma once

#include "render/gl/gl.h"

#include <functional>
#include <optional>

namespace patina {

/// Measures how long drawing takes until its pixels are done, in the way that the device's profile asks for.
class FrameTimer {
public:
    explicit FrameTimer(Gl& gl) : m_gl(gl), m_start(gl), m_end(gl) {}

    void measure(const std::function<void()>& draw);
    /// The result of the last measurement, once. It waits if the device is still drawing, so ask just before the next
    /// frame. That also keeps frames from piling up in the driver.
    std::optional<double> takeSeconds();

private:
    bool usesQueries() const { return m_gl.profile().pacing.timing == FramePacing::Timing::TimerQuery; }

    Gl& m_gl;
    GlQuery m_start;
    GlQuery m_end;
    std::optional<double> m_processorSeconds;
};

} // namespace patina
