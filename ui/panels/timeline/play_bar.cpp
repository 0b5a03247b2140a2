#include "ui/panels/timeline/play_bar.h"

#include "core/play/player.h"
#include "ui/panels/timeline/key_rows.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProxyStyle>
#include <QSlider>
#include <QToolButton>

namespace patina {
namespace {

constexpr double stepsPerSecond = 100;

/// Makes a click anywhere on the slider jump there.
class ScrubStyle final : public QProxyStyle {
public:
    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override
    {
        return hint == SH_Slider_AbsoluteSetButtons ? int{Qt::LeftButton}
                                                    : QProxyStyle::styleHint(hint, option, widget, result);
    }
};

} // namespace

PlayBar::PlayBar(CurrentWorkspace& workspace, ActionRegistry& actions)
    : m_workspace(workspace), m_play(actions.add("play", {}, Qt::Key_P, [this] { togglePlaying(); })),
      m_stop(actions.add(
          "stop", tr("&Stop"), Qt::SHIFT | Qt::Key_P, [this] { m_workspace->player().stop(); }, "stop")),
      m_rewind(actions.add("rewind", tr("Back to the &Beginning"), {}, [this] { m_workspace->player().seek(0); })),
      m_slider(new QSlider(Qt::Horizontal)), m_time(plainLabel({}, "dim"))
{
    setObjectName("playBar");

    QVBoxLayout* layout = column(this, 0);
    layout->setContentsMargins(6, 2, 10, 2);
    QHBoxLayout* line = row({}, nullptr, 4);
    layout->addLayout(line);
    layout->addWidget(new KeyRows(workspace));
    for (QAction* action : {m_play, m_stop}) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        line->addWidget(button);
    }
    line->addWidget(m_slider, 1);
    line->addWidget(m_time);
    m_time->setMinimumWidth(fontMetrics().horizontalAdvance("000.00 s"));
    m_time->setAlignment(Qt::AlignRight | Qt::AlignVCenter);

    auto* style = new ScrubStyle;
    style->setParent(this);
    m_slider->setStyle(style);
    m_slider->setSingleStep(static_cast<int>(stepsPerSecond / 10));
    m_slider->setPageStep(static_cast<int>(stepsPerSecond));
    describe(*m_slider, tr("Time"));
    connect(m_slider, &QSlider::valueChanged, this,
            [this](int steps) { m_workspace->player().seek(steps / stepsPerSecond); });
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
    if (m_slider->isSliderDown())
        return;
    // The slider's range doubles each time that playback reaches its end.
    const double reach =
        m_length * std::exp2(std::ceil(std::log2(std::max(m_workspace->player().time() / m_length, 1.0))));
    const QSignalBlocker quiet(m_slider);
    m_slider->setMaximum(qRound(reach * stepsPerSecond));
    m_slider->setValue(qRound(m_workspace->player().time() * stepsPerSecond));
}

} // namespace patina
