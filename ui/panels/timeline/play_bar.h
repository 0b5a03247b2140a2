#pragma once

#include "ui/widgets/action_registry.h"
#include "ui/workspace/current_workspace.h"

#include <QWidget>

class QLabel;

class QSlider;

namespace patina {

/// Play, stop and the time. It shows itself only for a scene with something to play.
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
    QSlider* m_slider;
    QLabel* m_time;
    double m_length = 1; ///< In seconds.
    bool m_resumes = false; ///< After a drag of the slider.
};

} // namespace patina
