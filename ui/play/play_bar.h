#pragma once

#include <QWidget>

class QLabel;
class QMenu;
class QSlider;

namespace patina {

class Player;

/// Play, stop and the time. It shows itself only for a scene with something to play.
class PlayBar : public QWidget {
    Q_OBJECT

public:
    explicit PlayBar(Player& player);

    void addCommandsTo(QMenu& menu);

signals:
    void scrubbed(bool isDragging);

private:
    void showAbilities();
    void showState();
    void showTime();

    Player& m_player;
    QAction* m_play;
    QAction* m_stop;
    QAction* m_rewind;
    QSlider* m_slider;
    QLabel* m_time;
    double m_length = 1; ///< In seconds.
    bool m_resumes = false; ///< After a drag of the slider.
};

} // namespace patina
