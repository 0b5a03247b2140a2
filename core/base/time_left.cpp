#include "core/base/time_left.h"

#include "core/base/translation.h"

#include <algorithm>
#include <cmath>

namespace patina {

QString TimeLeft::update(float share, Clock::time_point now)
{
    if (!m_start && share > 0) {
        m_start = now;
        m_shareAtStart = share;
    }
    const double elapsed = std::chrono::duration<double>(now - m_start.value_or(now)).count();
    if (elapsed < 1 || share <= m_shareAtStart || share >= 1)
        return {};
    const double seconds = elapsed * (1 - share) / (share - m_shareAtStart);
    if (seconds < 90)
        return tr("about %1 s left").arg(std::max(std::lround(seconds), 1L));
    const long minutes = std::lround(seconds / 60);
    return minutes < 90 ? tr("about %1 min left").arg(minutes)
                        : tr("about %1 h %2 min left").arg(minutes / 60).arg(minutes % 60);
}

} // namespace patina
