#pragma once

#include "core/scene/node.h"

#include <functional>

namespace patina {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// The life of one time-dependent node (19775-1, 8.2.4): a TimeSensor, or a MovieTexture of some duration.
class Timer {
public:
    using Send = std::function<void(Id field, Value value)>;

    /// `node` is the played copy, from which `loop`, `enabled` and the length of a cycle are read as they change.
    explicit Timer(const Node& node, double movieDuration = 0);

    /// Treats the file's times as long past, as they are in a browser, whose clock counts from 1970.
    void makeTimesPast();
    bool isEndless() const;

    /// Returns whether the event is accepted. A running node ignores some events.
    bool receive(Id field, const Value& value);
    /// Sends what is due. A cycle that ends at `now` ends with a fraction of 1.
    void update(double now, const Send& send);
    /// The next moment at which it starts, stops, pauses or resumes, or with `countsCycles` begins a cycle.
    double nextTurn(double now, bool countsCycles) const;

    bool isRunning() const { return m_active && !m_paused; }
    double cycle() const;
    /// When it ends its first cycle, if that is yet known.
    double firstEnd() const { return std::max(m_start, 0.0) + cycle(); }
    /// How far through a cycle it was when it last ran.
    double fraction() const { return m_fraction; }

private:
    bool shouldStart(double now) const;
    double stopTime() const { return m_stop > m_start ? m_stop : never; }
    double endOfCycle() const { return m_origin + (m_cyclesDone + 1) * m_cycle; }
    void followPause(double now, const Send& send);
    void run(double now, const Send& send);

    const Node* m_node;
    double m_movieDuration;
    double m_start;
    double m_stop;
    double m_pause;
    double m_resume;
    double m_origin = 0; ///< The start time, delayed by each pause.
    double m_cycle = 1;
    double m_cyclesDone = 0;
    double m_fraction = 0;
    double m_pausedAt = 0;
    double m_now = 0;
    double m_boundary = -never; ///< The last moment that was exactly the end of a cycle.
    double m_lastEnd = -never;
    bool m_active = false;
    bool m_paused = false;
};

} // namespace patina
