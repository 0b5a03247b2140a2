#pragma once

#include "core/base/progress.h"
#include "core/base/time_left.h"

#include <QElapsedTimer>
#include <QString>

namespace patina {

/// Shows a task's progress on one line of standard error, if that is a terminal. Its destructor clears the line.
class ProgressLine {
public:
    explicit ProgressLine(QString title);
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine();

    /// It is empty without a terminal, and must not outlive this object.
    Progress progress();

private:
    void show(const QString& text);

    QString m_title;
    TimeLeft m_timeLeft;
    QElapsedTimer m_sinceShown;
    qsizetype m_shownLength = 0;
};

} // namespace patina
