#pragma once

#include <QString>

#include <chrono>
#include <optional>

namespace patina {

/// Estimates how long a task still needs, from the rate of its progress. The time before its first progress is
/// preparation, and does not count towards that rate.
class TimeLeft {
public:
    using Clock = std::chrono::steady_clock;

    /// Takes the share that is done, and returns a phrase such as "about 2 min left". It is empty while there is too
    /// little to go by.
    QString update(float share, Clock::time_point now = Clock::now());

private:
    std::optional<Clock::time_point> m_start;
    float m_shareAtStart = 0;
};

} // namespace patina
