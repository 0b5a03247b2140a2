#include "ui/panels/timeline/play_bar.h"

#include "core/play/player.h"
#include "ui/panels/timeline/key_rows.h"
#include "ui/panels/timeline/time_slider.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace patina {

PlayBar::PlayBar(CurrentWorkspace& workspace, ActionRegistry& actions)
    : m_workspace(workspace), m_play(actions.add("play", {}, Qt::Key_P, [this] { togglePlaying(); })),
      m_stop(actions.add(
          "stop", tr("&Stop"), Qt::SHIFT | Qt::Key_P, [this] { m_workspace->player().stop(); }, "stop")),
      m_rewind(actions.add("rewind", tr("Back to the &Beginning"), {}, [this] { m_workspace->player().seek(0); })),
      m_slider(new TimeSlider), m_time(plainLabel({}, "dim"))
{
    setObjectName("playBar");

    QVBoxLayout* layout = column(this, 0);
    layout->setContentsMargins(6, 2, 10, 2);
    QHBoxLayout* line = row({}, nullptr, 4);
    layout->addLayout(line);
    auto* buttons = new QWidget;
    QHBoxLayout* transport = row({}, buttons, 4);
    for (QAction* action : {m_play, m_stop}) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        transport->addWidget(button);
    }
    transport->addStretch();
    line->addWidget(buttons);
    line->addWidget(m_slider, 1);
    line->addWidget(m_time);
    m_time->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    // The key rows have the same three columns, so that their strips lie under the slider.
    const int side = fontMetrics().horizontalAdvance('0') * 11;
    buttons->setFixedWidth(side);
    m_time->setFixedWidth(side);
    layout->addWidget(new KeyRows(workspace, *m_slider, side));

    connect(m_slider, &TimeSlider::sought, this, [this](double time) { m_workspace->player().seek(time); });
    connect(m_slider, &QSlider::sliderPressed, this, [this] {
        m_resumes = m_workspace->player().state() == Player::State::Playing;
        m_workspace->player().pause();
        m_workspace->setScrubbing(true);
    });
    connect(m_slider, &QSlider::sliderReleased, this, [this] {
        m_workspace->setScrubbing(false);
        if (m_resumes)
            m_workspace->player().play();
    });

    m_rescaleDelay.setSingleShot(true);
    m_rescaleDelay.callOnTimeout(this, &PlayBar::showTime);
    workspace.connectTo(&Player::rewired, this, &PlayBar::showAbilities);
    workspace.connectTo(&Player::stateChanged, this, &PlayBar::showState);
    workspace.connectTo(&Player::advanced, this, &PlayBar::showTime);
    connect(&workspace, &CurrentWorkspace::switched, this, &PlayBar::showAbilities);
    showAbilities();
}

void PlayBar::togglePlaying()
{
    if (m_workspace->player().state() == Player::State::Playing)
        m_workspace->player().pause();
    else
        m_workspace->player().play();
}

void PlayBar::showAbilities()
{
    constexpr double longest = 3600;
    const bool canPlay = m_workspace->player().hasAnythingToPlay();
    if (!canPlay && m_workspace->player().state() != Player::State::Stopped)
        m_workspace->player().stop();
    if (parentWidget() || !canPlay)
        setVisible(canPlay);
    m_play->setEnabled(canPlay);
    m_rewind->setEnabled(canPlay);
    m_length = std::clamp(m_workspace->player().length(), 1.0, longest);
    showState();
    showTime();
}

void PlayBar::showState()
{
    const bool plays = m_workspace->player().state() == Player::State::Playing;
    m_play->setText(plays ? tr("&Pause") : tr("&Play"));
    m_play->setToolTip(withKeys(m_play->iconText(), *m_play));
    m_stop->setToolTip(withKeys(tr("Stop, and show the values that are saved in the file"), *m_stop));
    m_play->setIcon(icon(plays ? "pause" : "play"));
    m_stop->setEnabled(m_workspace->player().state() != Player::State::Stopped);
}

void PlayBar::showTime()
{
    m_time->setText(QString("%L1 s").arg(m_workspace->player().time(), 0, 'f', 2));
    // The scale waits for the end of a drag, so that a key stays under the pointer.
    const bool isInDrag = m_workspace->document().isInGesture();
    m_slider->showTime(m_workspace->player().time(), m_length, isInDrag);
    if (isInDrag)
        m_rescaleDelay.start(100);
}

} // namespace patina
