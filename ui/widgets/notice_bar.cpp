#include "ui/widgets/notice_bar.h"

#include "ui/widgets/widgets.h"

#include <QPushButton>
#include <QTimer>

namespace patina {

NoticeBar::NoticeBar() : m_layout(column(this, 0))
{
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void NoticeBar::post(const Notice& notice, const QObject* owner)
{
    withdraw(notice.topic, owner);
    auto* strip = new QFrame;
    strip->setObjectName(notice.topic);
    strip->setProperty("role", "notice");
    QLabel* text = plainLabel(notice.text);
    text->setWordWrap(true);
    text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QHBoxLayout* layout = row({text}, strip, 6);
    layout->setContentsMargins(10, 4, 4, 4);
    layout->setStretch(0, 1);

    const auto close = [this, topic = notice.topic, owner] { withdraw(topic, owner); };
    for (const Notice::Choice& choice : notice.choices) {
        auto* button = new QPushButton(asButtonText(choice.label));
        // Taking the focus would pass it on to some other control when the notice goes.
        button->setFocusPolicy(Qt::TabFocus);
        layout->addWidget(button);
        connect(button, &QPushButton::clicked, this, [close, act = choice.act] {
            close();
            act();
        });
    }
    QToolButton* dismiss = iconButton("close", tr("Dismiss"));
    layout->addWidget(dismiss);
    connect(dismiss, &QToolButton::clicked, this, close);
    if (notice.onDismissed)
        connect(dismiss, &QToolButton::clicked, this, notice.onDismissed);
    if (notice.choices.empty())
        QTimer::singleShot(std::chrono::seconds(7), strip, close);
    m_layout->addWidget(strip);
    m_strips.push_back({notice.topic, owner, notice.isAboutFile, strip});
    if (owner && owner != m_front)
        strip->hide();
}

void NoticeBar::withdrawIf(const std::function<bool(const Strip&)>& goes)
{
    for (const Strip& strip : std::exchange(m_strips, {})) {
        if (goes(strip))
            discard(strip.widget);
        else
            m_strips.push_back(strip);
    }
}

void NoticeBar::withdraw(const QString& topic, const QObject* owner)
{
    withdrawIf([&](const Strip& strip) { return strip.owner == owner && strip.topic == topic; });
}

void NoticeBar::withdrawAll(const QObject* owner, bool sparesThoseAboutFile)
{
    withdrawIf(
        [&](const Strip& strip) { return strip.owner == owner && (!sparesThoseAboutFile || !strip.isAboutFile); });
}

void NoticeBar::setFront(const QObject* owner)
{
    m_front = owner;
    for (const Strip& strip : m_strips)
        strip.widget->setVisible(!strip.owner || strip.owner == m_front);
}

} // namespace patina
