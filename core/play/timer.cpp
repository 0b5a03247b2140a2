#include "core/play/timer.h"

#include <algorithm>
#include <cmath>

namespace patina {
namespace {

double secondsIn(const Node& node, Id field)
{
    return node.reals(field).empty() ? 0 : node.reals(field).front();
}

} // namespace

Timer::Timer(const Node& node, double movieDuration)
    : m_node(&node), m_movieDuration(movieDuration), m_start(secondsIn(node, "startTime")),
      m_stop(secondsIn(node, "stopTime")), m_pause(secondsIn(node, "pauseTime")),
      m_resume(secondsIn(node, "resumeTime"))
{
    // A start time this large is a calendar date, which some modellers wrote when they saved, and not a delay after
    // loading.
    constexpr double earliestDate = 1e8;
    if (m_start > earliestDate)
        makeTimesPast();
}

double Timer::cycle() const
{
    if (m_node->is(SensorKind::Time))
        return secondsIn(*m_node, "cycleInterval");
    return m_node->real("speed") == 0 ? 0 : m_movieDuration / std::abs(secondsIn(*m_node, "speed"));
}

void Timer::makeTimesPast()
{
    // The times are shifted by whole cycles, so that a loop keeps its phase.
    const double shift = cycle() > 0 ? (std::ceil(std::max({m_start, m_stop, 0.0}) / cycle()) + 2) * cycle() : 0;
    m_start -= shift;
    m_stop -= shift;
}

bool Timer::isEndless() const
{
    return m_node->flag("loop") && m_stop <= m_start;
}

bool Timer::receive(Id field, const Value& value)
{
    const double number = value.reals().empty() ? 0 : value.reals().front();
    switch (field) {
    case Id("startTime"): m_start = m_active ? m_start : number; return !m_active;
    case Id("stopTime"):
        if (m_active && number <= m_start)
            return false;
        m_stop = number;
        break;
    case Id("pauseTime"): m_pause = number; break;
    case Id("resumeTime"): m_resume = number; break;
    case Id("speed"): return !m_active;
    case Id("cycleInterval"):
        if (number <= 0)
            return false;
        // The timer continues from the same fraction.
        m_origin = (m_paused ? m_pausedAt : m_now) - (m_cyclesDone + std::fmod(m_fraction, 1.0)) * number;
        m_cycle = number;
        break;
    default: break;
    }
    return true;
}

bool Timer::shouldStart(double now) const
{
    const bool hasTimeLeft =
        m_node->flag("loop") || (now < m_start + cycle() && (m_start >= m_lastEnd || m_origin == m_start));
    return m_node->flag("enabled") && cycle() > 0 && now >= m_start && now < stopTime() && hasTimeLeft;
}

void Timer::update(double now, const Send& send)
{
    m_now = now;
    if (!m_active && shouldStart(now)) {
        m_active = true;
        m_cycle = cycle();
        m_cyclesDone = std::floor((now - m_start) / m_cycle);
        m_origin = m_start;
        send("isActive", Value::ofBool(true));
        send("cycleTime", Value::ofReal(now));
    }
    if (!m_active)
        return;
    followPause(now, send);
    const bool isOver =
        !m_node->flag("enabled") || now >= stopTime() || (!m_paused && !m_node->flag("loop") && now >= endOfCycle());
    if (!m_paused)
        run(now, send);
    if (isOver) {
        m_active = false;
        m_lastEnd = now;
        if (m_paused) {
            m_paused = false;
            send("isPaused", Value::ofBool(false));
        }
        send("isActive", Value::ofBool(false));
    }
}

void Timer::followPause(double now, const Send& send)
{
    if (!m_paused && now >= m_pause && m_pause > m_resume) {
        run(now, send);
        m_paused = true;
        m_pausedAt = now;
        send("isPaused", Value::ofBool(true));
    } else if (m_paused && now >= m_resume && m_resume > m_pause) {
        m_paused = false;
        m_origin += now - m_pausedAt;
        send("isPaused", Value::ofBool(false));
    }
}

void Timer::run(double now, const Send& send)
{
    const bool endsCycle = now >= endOfCycle();
    const double cycles = (now - m_origin) / m_cycle;
    const bool isOnBoundary =
        now == endOfCycle() || (endsCycle && (!m_node->flag("loop") || cycles == std::floor(cycles)));
    if (endsCycle) {
        m_cyclesDone = std::max(m_cyclesDone + 1, std::floor(cycles));
        if (m_node->flag("loop"))
            send("cycleTime", Value::ofReal(now));
        m_boundary = isOnBoundary ? now : m_boundary;
    }
    m_fraction = now == m_boundary ? 1 : std::clamp(cycles - m_cyclesDone, 0.0, 1.0);
    send("fraction_changed", Value::ofReal(m_fraction));
    send("elapsedTime", Value::ofReal(now - m_origin));
    send("time", Value::ofReal(now));
}

double Timer::nextTurn(double now, bool countsCycles) const
{
    const auto ahead = [now](double time) { return time > now ? time : never; };
    if (!m_active)
        return m_node->flag("enabled") && cycle() > 0 ? ahead(m_start) : never;
    if (m_paused)
        return std::min(ahead(m_resume), ahead(stopTime()));
    return std::min(
        {ahead(stopTime()), ahead(m_pause), countsCycles || !m_node->flag("loop") ? ahead(endOfCycle()) : never});
}

} // namespace patina
