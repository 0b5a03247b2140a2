#include "app/progress_line.h"

#include "core/platform/process.h"

#include <iostream>

namespace patina {

ProgressLine::ProgressLine(QString title) : m_title(std::move(title))
{
    // A line that wraps could not be written over.
    constexpr qsizetype maxTitle = 40;
    if (m_title.size() > maxTitle)
        m_title = "..." + m_title.right(maxTitle - 3);
}

ProgressLine::~ProgressLine()
{
    if (m_shownLength > 0) {
        show({});
        std::cerr << '\r';
    }
}

Progress ProgressLine::progress()
{
    if (!reportsToTerminal())
        return {};
    return [this](float share) {
        constexpr int millisecondsBetweenUpdates = 200;
        const QString left = m_timeLeft.update(share);
        if (!m_sinceShown.isValid() || m_sinceShown.hasExpired(millisecondsBetweenUpdates)) {
            m_sinceShown.start();
            const QString done = QString("%1: %2%").arg(m_title, QString::number(static_cast<int>(share * 100)));
            show(left.isEmpty() ? done : done + ", " + left);
        }
        return true;
    };
}

void ProgressLine::show(const QString& text)
{
    std::cerr << '\r' + text.leftJustified(m_shownLength).toStdString();
    m_shownLength = text.size();
}

} // namespace patina
