#pragma once

#include "ui/panels/timeline/key_series.h"
#include "ui/workspace/current_workspace.h"

#include <QWidget>

class QGridLayout;

namespace patina {

class TimeSlider;

/// Shows a strip of keys for an animated sky and for each animated field of the selection, with the length and loop
/// controls of their timers.
class KeyRows : public QWidget {
    Q_OBJECT

public:
    /// `side` is the width of the columns beside the slider.
    KeyRows(CurrentWorkspace& workspace, const TimeSlider& scale, int side);

private:
    void refresh();
    void addSeries(QGridLayout& grid, const KeySeries& series);
    void addClock(QGridLayout& grid, const NodePtr& clock);

    CurrentWorkspace& m_workspace;
    const TimeSlider& m_scale;
    int m_side;
    std::vector<Track> m_tracks;
    QWidget* m_rows = nullptr;
};

} // namespace patina
