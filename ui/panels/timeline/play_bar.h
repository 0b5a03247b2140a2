#pragma once

#include "ui/widgets/action_registry.h"
#include "ui/workspace/current_workspace.h"

#include <QTimer>
#include <QWidget>

class QLabel;

namespace patina {

class TimeSlider;

/// The play and stop buttons and the time slider. The bar is shown only if the scene has something to play.
class PlayBar : public QWidget {
    Q_OBJECT

public:
    PlayBar(CurrentWorkspace& workspace, ActionRegistry& actions);

private:
    void togglePlaying();
    void showAbilities();
    void showState();
    void showTime();

    CurrentWorkspace& m_workspace;
    QAction* m_play;
    QAction* m_stop;
    QAction* m_rewind;
    TimeSlider* m_slider;
    QLabel* m_time;
    QTimer m_rescaleDelay;
    double m_length = 1; ///< The time that the slider spans, in seconds.
    bool m_resumes = false; ///< Playback resumes when the user lets go of the slider.
};

} // namespace patina
