#include "play/play_bar.h"

#include "common/icons.h"
#include "common/widgets.h"
#include "play/player.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QProxyStyle>
#include <QSlider>
#include <QToolButton>

namespace patina {
namespace {

constexpr double stepsPerSecond = 100;

/// A click anywhere on the slider goes there.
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

PlayBar::PlayBar(Player& player)
    : m_player(player), m_play(new QAction(this)), m_stop(new QAction(icon("stop"), "&Stop", this)),
      m_rewind(new QAction("Back to the &Beginning", this)), m_slider(new QSlider(Qt::Horizontal)),
      m_time(plainLabel({}, "dim"))
{
    setObjectName("playBar");
    m_play->setObjectName("play");
    m_play->setShortcut(Qt::Key_P);
    m_stop->setObjectName("stop");
    m_stop->setShortcut(Qt::SHIFT | Qt::Key_P);
    m_stop->setToolTip("Stop, and show the file's own values (Shift+P)");
    m_rewind->setObjectName("rewind");
    connect(m_play, &QAction::triggered, this,
            [this] { m_player.state() == Player::State::Playing ? m_player.pause() : m_player.play(); });
    connect(m_stop, &QAction::triggered, &player, &Player::stop);
    connect(m_rewind, &QAction::triggered, this, [this] { m_player.seek(0); });

    QHBoxLayout* line = row({}, this, 4);
    line->setContentsMargins(6, 2, 10, 2);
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
    describe(*m_slider, "Time");
    connect(m_slider, &QSlider::valueChanged, this, [this](int steps) { m_player.seek(steps / stepsPerSecond); });
    connect(m_slider, &QSlider::sliderPressed, this, [this] {
        m_resumes = m_player.state() == Player::State::Playing;
        m_player.pause();
        emit scrubbed(true);
    });
    connect(m_slider, &QSlider::sliderReleased, this, [this] {
        emit scrubbed(false);
        if (m_resumes)
            m_player.play();
    });

    connect(&player, &Player::rewired, this, &PlayBar::showAbilities);
    connect(&player, &Player::stateChanged, this, &PlayBar::showState);
    connect(&player, &Player::advanced, this, &PlayBar::showTime);
    showAbilities();
}

void PlayBar::addCommandsTo(QMenu& menu)
{
    menu.addActions({m_play, m_stop, m_rewind});
}

void PlayBar::showAbilities()
{
    constexpr double longest = 3600;
    const bool canPlay = m_player.hasAnythingToPlay();
    if (!canPlay && m_player.state() != Player::State::Stopped)
        m_player.stop();
    if (parentWidget() || !canPlay)
        setVisible(canPlay);
    m_play->setEnabled(canPlay);
    m_rewind->setEnabled(canPlay);
    m_length = std::clamp(m_player.length(), 1.0, longest);
    showState();
    showTime();
}

void PlayBar::showState()
{
    const bool plays = m_player.state() == Player::State::Playing;
    m_play->setText(plays ? "&Pause" : "&Play");
    m_play->setToolTip(plays ? "Pause (P)" : "Play (P)");
    m_play->setIcon(icon(plays ? "pause" : "play"));
    m_stop->setEnabled(m_player.state() != Player::State::Stopped);
}

void PlayBar::showTime()
{
    m_time->setText(QString("%L1 s").arg(m_player.time(), 0, 'f', 2));
    if (m_slider->isSliderDown())
        return;
    // The bar doubles its reach each time that it is run through.
    const double reach = m_length * std::exp2(std::ceil(std::log2(std::max(m_player.time() / m_length, 1.0))));
    const QSignalBlocker quiet(m_slider);
    m_slider->setMaximum(qRound(reach * stepsPerSecond));
    m_slider->setValue(qRound(m_player.time() * stepsPerSecond));
}

} // namespace patina
